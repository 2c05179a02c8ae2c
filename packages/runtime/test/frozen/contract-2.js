// Output of the transformer for contract 2, as a published library holds it. Never edit or rebuild it.
"use strict";
var __esDecorate = (this && this.__esDecorate) || function (ctor, descriptorIn, decorators, contextIn, initializers, extraInitializers) {
    function accept(f) { if (f !== void 0 && typeof f !== "function") throw new TypeError("Function expected"); return f; }
    var kind = contextIn.kind, key = kind === "getter" ? "get" : kind === "setter" ? "set" : "value";
    var target = !descriptorIn && ctor ? contextIn["static"] ? ctor : ctor.prototype : null;
    var descriptor = descriptorIn || (target ? Object.getOwnPropertyDescriptor(target, contextIn.name) : {});
    var _, done = false;
    for (var i = decorators.length - 1; i >= 0; i--) {
        var context = {};
        for (var p in contextIn) context[p] = p === "access" ? {} : contextIn[p];
        for (var p in contextIn.access) context.access[p] = contextIn.access[p];
        context.addInitializer = function (f) { if (done) throw new TypeError("Cannot add initializers after decoration has completed"); extraInitializers.push(accept(f || null)); };
        var result = (0, decorators[i])(kind === "accessor" ? { get: descriptor.get, set: descriptor.set } : descriptor[key], context);
        if (kind === "accessor") {
            if (result === void 0) continue;
            if (result === null || typeof result !== "object") throw new TypeError("Object expected");
            if (_ = accept(result.get)) descriptor.get = _;
            if (_ = accept(result.set)) descriptor.set = _;
            if (_ = accept(result.init)) initializers.unshift(_);
        }
        else if (_ = accept(result)) {
            if (kind === "field") initializers.unshift(_);
            else descriptor[key] = _;
        }
    }
    if (target) Object.defineProperty(target, contextIn.name, descriptor);
    done = true;
};
var __runInitializers = (this && this.__runInitializers) || function (thisArg, initializers, value) {
    var useValue = arguments.length > 2;
    for (var i = 0; i < initializers.length; i++) {
        value = useValue ? initializers[i].call(thisArg, value) : initializers[i].call(thisArg);
    }
    return useValue ? value : void 0;
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.result = void 0;
const runtime_1 = require("@wrapsmith/runtime");
const json_1 = require("@wrapsmith/runtime/json");
const log = [];
const Label = (0, runtime_1.annotation)("Label"), Key = (0, runtime_1.annotation)("Key").taking(), Run = (0, runtime_1.annotation)("Run");
const Typed = (0, runtime_1.annotation)("Typed").on("class", "field", "method").withTypes(), Both = (0, runtime_1.combine)(Key("both"), Typed);
const convert = (0, runtime_1.converters)().add(Number, String, (n) => "n" + n).add(String, Number, Number);
const Column = (_) => () => { };
const Composed = () => (...given) => Key("composed")(...given);
const prepare = ({ name }) => (name === "secret" ? runtime_1.skip : (value, tail) => (value === undefined ? runtime_1.skip : value + tail));
const Marker = (0, runtime_1.wrapper)().bind({
    name: (0, runtime_1.property)((0, runtime_1.member)(Label, { result: convert.to(String) }), (0, runtime_1.setter)(Label, { value: convert.from(String) })),
    values: (0, runtime_1.valuesOf)(Key), assign: (0, runtime_1.assignAll)(Key), each: (0, runtime_1.eachOf)(Key), map: (0, runtime_1.mapOf)(Key, { get: (0, runtime_1.member)(), type: (0, runtime_1.memberType)() }), list: (0, runtime_1.property)((0, runtime_1.listOf)(Key, (0, runtime_1.member)())),
    run: (0, runtime_1.callAll)(Run, { args: [(0, runtime_1.param)(0, { convert: convert.from(String) }), (0, runtime_1.fixed)(2, { to: (0, runtime_1.parameterAt)(1) })] }),
}, { onCreate: (w) => log.push("created " + w.name) });
const Named = (0, runtime_1.wrapper)().bind({ row: (0, runtime_1.valuesOf)((0, runtime_1.named)("Column")) }, { getter: "getRow" });
const Row = (0, runtime_1.wrapper)().bind({ save: (0, runtime_1.valuesOf)(Key, { prepare }), load: (0, runtime_1.assignAll)(Key, { prepare }) }, { getter: "getSaved", create: (0, runtime_1.fromValues)(Key, { prepare }) });
class Total {
    twice() { return this.step() * 2; }
}
const Sum = (0, runtime_1.wrapper)(Total).bind({ step: (0, runtime_1.member)(Label) }, { getter: "getSum" });
const key = () => "computed";
class Base {
    #wrapper;
    #sum;
    static { /* istanbul ignore next */ Marker.$compiled(2, this, [Key(key())]).check(); }
    size = 1;
    #hidden = "h";
    captured = 2;
    id;
    static shared = 3;
    #auto_accessor_storage = 4;
    get auto() { return this.#auto_accessor_storage; }
    set auto(value) { this.#auto_accessor_storage = value; }
    scale(n, by) { return n * by; }
    arrow = (n) => n + 1;
    constructor(stop) {
        let made, threw;
        try {
            if (stop)
                return made = void 0;
            this.size = 5;
        }
        catch (error) {
            threw = true;
            throw error;
        }
        finally {
            if (!threw)
                Marker.$constructed(typeof made === "function" || typeof made === "object" && made ? made : this, "0c9ee95d");
        }
    }
    /* istanbul ignore next */ getWrapper() { return #wrapper in this ? this.#wrapper ??= new (Marker.$adapter(this))(this) : Marker.$detached(this); }
    /* istanbul ignore next */ getSum() { return #sum in this ? this.#sum ??= new (Sum.$adapter(this))(this) : Sum.$detached(this); }
    /* istanbul ignore next */ static $wrapsmith(layer) {
        layer.id("0c9ee95d");
        layer.field("size", "number", Label);
        layer.field("#hidden", "string", Key("hidden"), { get: o => o.#hidden, set: (o, v) => o.#hidden = v });
        layer.field("captured", "number", layer.tags[0]);
        layer.blank("id", { text: "K", optional: true }, Key());
        layer.field("shared", "number", Key(), { static: true });
        layer.accessor("auto", "number", Key(), { hasDefault: true });
        layer.method("scale", "number", Run, { parameters: [{ name: "n", type: "number" }, { name: "by", type: "number" }] });
        layer.field("arrow", { text: "(n: number) => number" }, Run, { call: [{ name: "n", type: "number" }] });
        layer.marker(Marker, (link) => {
            const convertSize = link.result(["name", "get"], 0, "number");
            const convertForSize = link.argument(["name", "set"], 0, 0);
            const keysOfValues = link.keys(["values"]);
            const forAssign = link.values(["assign"]);
            const key1 = forAssign.keys[1];
            const root = forAssign.root;
            const keysOfEach = link.keys(["each"]);
            const collectGet = link.elements(["list", "get"], {
                $call(origin, index) {
                    return index === 0 ? origin.#hidden :
                        index === 1 ? origin.captured :
                        index === 2 ? origin.id :
                        index === 3 ? origin.auto :
                        origin.constructor.shared;
                },
            });
            const convertForArrow = link.argument(["run"], 4, 0, 0);
            const convertForScale = link.argument(["run"], 6, 0, 0);
            const fixedRun = link.fixed(["run"], 1);
            return class BaseAdapter extends link.Base {
                get name() { return convertSize(this.$origin.size); }
                set name(value) { this.$origin.size = convertForSize(value); }
                values() {
                    const origin = this.$origin;
                    return { hidden: origin.#hidden, [keysOfValues[1]]: origin.captured, id: origin.id, auto: origin.auto, shared: origin.constructor.shared };
                }
                assign(values) {
                    const origin = this.$origin;
                    values = forAssign.own(values, values?.constructor, "hidden" in root || key1 in root || "id" in root || "auto" in root || "shared" in root);
                    if ("hidden" in values) origin.#hidden = values.hidden;
                    if (key1 in values) origin.captured = values[key1];
                    if ("id" in values) origin.id = values.id;
                    if ("auto" in values) origin.auto = values.auto;
                    if ("shared" in values) origin.constructor.shared = values.shared;
                }
                each(visit) {
                    const origin = this.$origin;
                    visit(origin.#hidden, "hidden");
                    visit(origin.captured, keysOfEach[1]);
                    visit(origin.id, "id");
                    visit(origin.auto, "auto");
                    visit(origin.constructor.shared, "shared");
                }
                static $map = {
                    get(origin, index) {
                        return index === 0 ? origin.#hidden :
                            index === 1 ? origin.captured :
                            index === 2 ? origin.id :
                            index === 3 ? origin.auto :
                            origin.constructor.shared;
                    },
                };
                get list() { return collectGet(this.$origin); }
                run(...args) {
                    const origin = this.$origin;
                    return [origin.arrow(convertForArrow(args[0])), origin.scale(convertForScale(args[0]), fixedRun)];
                }
            };
        });
        layer.marker(Sum, (link) => class BaseAdapter extends link.Base {
            step() { return this.$origin.size; }
        });
    }
}
Sum.$compiled(2, { name: "A class" });
class Child extends Base {
    static { /* istanbul ignore next */ Run.$compiled(2, this, [], 1).check(); }
    captured = 6;
    [Run.$compiled.key((key()))](n) { return n; }
    /* istanbul ignore next */ static $wrapsmith(layer) {
        layer.id("71099cf7", "0c9ee95d");
        layer.blank("id", { token: "number", text: "number | undefined", optional: true });
        layer.method(layer.keys[0], "number", [Run, (0, runtime_1.Types)(Number)], { parameters: [{ name: "n", type: "number" }] });
        layer.marker("getWrapper", (link) => {
            const convertSize = link.result(["name", "get"], 0, "number");
            const convertForSize = link.argument(["name", "set"], 0, 0);
            const readHidden = link.members[1].read;
            const keysOfValues = link.keys(["values"]);
            const forAssign = link.values(["assign"]);
            const writeHidden = link.members[1].write;
            const key1 = forAssign.keys[1];
            const root = forAssign.root;
            const keysOfEach = link.keys(["each"]);
            const collectGet = link.elements(["list", "get"], {
                $call(origin, index) {
                    return index === 0 ? readHidden(origin) :
                        index === 1 ? origin.captured :
                        index === 2 ? origin.id :
                        index === 3 ? origin.auto :
                        origin.constructor.shared;
                },
            });
            return class ChildAdapter extends link.Base {
                get name() { return convertSize(this.$origin.size); }
                set name(value) { this.$origin.size = convertForSize(value); }
                values() {
                    const origin = this.$origin;
                    return { hidden: readHidden(origin), [keysOfValues[1]]: origin.captured, id: origin.id, auto: origin.auto, shared: origin.constructor.shared };
                }
                assign(values) {
                    const origin = this.$origin;
                    values = forAssign.own(values, values?.constructor, "hidden" in root || key1 in root || "id" in root || "auto" in root || "shared" in root);
                    if ("hidden" in values) writeHidden(origin, values.hidden);
                    if (key1 in values) origin.captured = values[key1];
                    if ("id" in values) origin.id = values.id;
                    if ("auto" in values) origin.auto = values.auto;
                    if ("shared" in values) origin.constructor.shared = values.shared;
                }
                each(visit) {
                    const origin = this.$origin;
                    visit(readHidden(origin), "hidden");
                    visit(origin.captured, keysOfEach[1]);
                    visit(origin.id, "id");
                    visit(origin.auto, "auto");
                    visit(origin.constructor.shared, "shared");
                }
                static $map = {
                    get(origin, index) {
                        return index === 0 ? readHidden(origin) :
                            index === 1 ? origin.captured :
                            index === 2 ? origin.id :
                            index === 3 ? origin.auto :
                            origin.constructor.shared;
                    },
                };
                get list() { return collectGet(this.$origin); }
            };
        });
        layer.marker("getSum", (link) => class ChildAdapter extends link.Base {
            step() { return this.$origin.size; }
        });
    }
}
let Mixed = (() => {
    var _a;
    let _classDecorators = [(_a = Marker).$decorated.bind(_a)];
    let _classDescriptor;
    let _classExtraInitializers = [];
    let _classThis;
    let _classSuper = Base;
    let _both_decorators;
    let _both_initializers = [];
    let _both_extraInitializers = [];
    var Mixed = class extends _classSuper {
        static { _classThis = this; }
        static {
            const _metadata = typeof Symbol === "function" && Symbol.metadata ? Object.create(_classSuper[Symbol.metadata] ?? null) : void 0;
            _both_decorators = [Key("direct"), Composed()];
            __esDecorate(null, null, _both_decorators, { kind: "field", name: "both", static: false, private: false, access: { has: obj => "both" in obj, get: obj => obj.both, set: (obj, value) => { obj.both = value; } }, metadata: _metadata }, _both_initializers, _both_extraInitializers);
            __esDecorate(null, _classDescriptor = { value: _classThis }, _classDecorators, { kind: "class", name: _classThis.name, metadata: _metadata }, null, _classExtraInitializers);
            Mixed = _classThis = _classDescriptor.value;
            if (_metadata) Object.defineProperty(_classThis, Symbol.metadata, { enumerable: true, configurable: true, writable: true, value: _metadata });
            __runInitializers(_classThis, _classExtraInitializers);
        }
        both = __runInitializers(this, _both_initializers, 7);
        /* istanbul ignore next */ static $wrapsmith(layer) {
            layer.id("2a223f78", "0c9ee95d");
            layer.blank("id", { token: "any", text: "unknown", optional: true });
            layer.field("both", "number", [], { kept: ["Key"] });
            layer.marker(Marker, link => {
                const convertSize = link.result(["name", "get"], 0, "number");
                const convertForSize = link.argument(["name", "set"], 0, 0);
                const readHidden = link.members[1].read;
                const collectGet = link.elements(["list", "get"], {
                    $call(origin, index) {
                        return index === 0 ? readHidden(origin) : index === 1 ? origin.captured : index === 2 ? origin.id : index === 3 ? origin.auto : index === 4 ? origin.constructor.shared : origin.both;
                    },
                });
                const convertForArrow = link.argument(["run"], 4, 0, 0);
                const convertForScale = link.argument(["run"], 6, 0, 0);
                const fixedRun = link.fixed(["run"], 1);
                return class MixedAdapter extends link.Base {
                    get name() { return convertSize(this.$origin.size); }
                    set name(value) { this.$origin.size = convertForSize(value); }
                    static $map = {
                        get(origin, index) {
                            return index === 0 ? readHidden(origin) : index === 1 ? origin.captured : index === 2 ? origin.id : index === 3 ? origin.auto : index === 4 ? origin.constructor.shared : origin.both;
                        },
                    };
                    get list() { return collectGet(this.$origin); }
                    run(...args) {
                        const origin = this.$origin;
                        return [origin.arrow(convertForArrow(args[0])), origin.scale(convertForScale(args[0]), fixedRun)];
                    }
                };
            });
            layer.marker("getSum", link => class MixedAdapter extends link.Base {
                step() { return this.$origin.size; }
            });
        }
        #created = (__runInitializers(this, _both_extraInitializers), Marker.$constructed(this, "2a223f78"));
    };
    return Mixed = _classThis;
})();
Marker.$compiled(2, { name: "A class" });
let Columns = (() => {
    let _a_decorators;
    let _a_initializers = [];
    let _a_extraInitializers = [];
    return class Columns {
        static {
            const _metadata = typeof Symbol === "function" && Symbol.metadata ? Object.create(null) : void 0;
            _a_decorators = [Column("a")];
            __esDecorate(null, null, _a_decorators, { kind: "field", name: "a", static: false, private: false, access: { has: obj => "a" in obj, get: obj => obj.a, set: (obj, value) => { obj.a = value; } }, metadata: _metadata }, _a_initializers, _a_extraInitializers);
            if (_metadata) Object.defineProperty(this, Symbol.metadata, { enumerable: true, configurable: true, writable: true, value: _metadata });
        }
        a = __runInitializers(this, _a_initializers, 1);
        constructor() {
            __runInitializers(this, _a_extraInitializers);
        }
    };
})();
let Entity = (() => {
    let _classSuper = Columns;
    let _b_decorators;
    let _b_initializers = [];
    let _b_extraInitializers = [];
    return class Entity extends _classSuper {
        static {
            const _metadata = typeof Symbol === "function" && Symbol.metadata ? Object.create(_classSuper[Symbol.metadata] ?? null) : void 0;
            _b_decorators = [Column()];
            __esDecorate(null, null, _b_decorators, { kind: "field", name: "b", static: false, private: false, access: { has: obj => "b" in obj, get: obj => obj.b, set: (obj, value) => { obj.b = value; } }, metadata: _metadata }, _b_initializers, _b_extraInitializers);
            if (_metadata) Object.defineProperty(this, Symbol.metadata, { enumerable: true, configurable: true, writable: true, value: _metadata });
        }
        #row;
        b = __runInitializers(this, _b_initializers, 2);
        /* istanbul ignore next */ getRow() { return #row in this ? this.#row ??= new (Named.$adapter(this))(this) : Named.$detached(this); }
        /* istanbul ignore next */ static $wrapsmith(layer) {
            layer.id("b562c838", undefined, ["Column"]);
            layer.field("a", "number", { name: "named:Column", args: ["a"] }, { borrowed: 0 });
            layer.field("b", "number", { name: "named:Column", args: [] });
            layer.marker(Named, link => class EntityAdapter extends link.Base {
                row() {
                    const origin = this.$origin;
                    return { a: origin.a, b: origin.b };
                }
            });
        }
        constructor() {
            super(...arguments);
            __runInitializers(this, _b_extraInitializers);
        }
    };
})();
Named.$compiled(2, { name: "A class" });
class User {
    #saved;
    #name;
    role = "guest";
    secret = "kept";
    constructor(name) { this.#name = name; }
    /* istanbul ignore next */ getSaved() { return #saved in this ? this.#saved ??= new (Row.$adapter(this))(this) : Row.$detached(this); }
    /* istanbul ignore next */ static $wrapsmith(layer) {
        layer.id("263e1d8b");
        layer.parameters({ name: "name", type: "string" });
        layer.blank("#name", "string", Key(), { get: o => o.#name, set: (o, v) => o.#name = v });
        layer.field("role", "string", Key());
        layer.field("secret", "string", Key());
        layer.marker(Row, (link) => {
            const forSave = link.values(["save"], [0, 1, 2]);
            const skip = forSave.skip;
            const prepared0 = forSave.prepared[0];
            const prepared1 = forSave.prepared[1];
            const prepared2 = forSave.prepared[2];
            const forLoad = link.values(["load"], [0, 1, 2]);
            const prepared0$1 = forLoad.prepared[0];
            const skip$1 = forLoad.skip;
            const prepared1$1 = forLoad.prepared[1];
            const prepared2$1 = forLoad.prepared[2];
            const root = forLoad.root;
            return class UserAdapter extends link.Base {
                save(extra0) {
                    const origin = this.$origin;
                    const value0 = prepared0 ? prepared0(origin.#name, extra0) : skip;
                    const value1 = prepared1 ? prepared1(origin.role, extra0) : skip;
                    const value2 = prepared2 ? prepared2(origin.secret, extra0) : skip;
                    if (value0 !== skip && value1 !== skip && value2 !== skip) return { name: value0, role: value1, secret: value2 };
                    const values = {};
                    if (value0 !== skip) values.name = value0;
                    if (value1 !== skip) values.role = value1;
                    if (value2 !== skip) values.secret = value2;
                    return values;
                }
                load(values, extra0) {
                    const origin = this.$origin;
                    values = forLoad.own(values, values?.constructor, "name" in root || "role" in root || "secret" in root);
                    let value;
                    if (prepared0$1 && "name" in values && (value = prepared0$1(values.name, extra0)) !== skip$1) origin.#name = value;
                    if (prepared1$1 && "role" in values && (value = prepared1$1(values.role, extra0)) !== skip$1) origin.role = value;
                    if (prepared2$1 && "secret" in values && (value = prepared2$1(values.secret, extra0)) !== skip$1) origin.secret = value;
                }
                static create = {
                    members: [0, 1, 2],
                    parameters: ["name"],
                    make(Owner, { keys, prepared, skip, root, read, check }) {
                        const prepared0 = prepared[0], prepared1 = prepared[1], prepared2 = prepared[2];
                        return (values, extra) => {
                            if (typeof values !== "object" || values === null) check(values);
                            const value0 = prepared0 ? prepared0("name" in root ? read(values, "name") : values.name, extra) : skip;
                            const value1 = prepared1 ? prepared1("role" in root ? read(values, "role") : values.role, extra) : skip;
                            const value2 = prepared2 ? prepared2("secret" in root ? read(values, "secret") : values.secret, extra) : skip;
                            const origin = new Owner(value0 === skip ? undefined : value0);
                            if (value1 !== skip) origin.role = value1;
                            if (value2 !== skip) origin.secret = value2;
                            return origin;
                        };
                    },
                };
            };
        });
    }
}
Row.$compiled(2, { name: "A class" });
class Described {
    tree;
    find(entity, ...rest) { }
    constructor(user) { }
    /* istanbul ignore next */ static $wrapsmith(layer) {
        layer.id("d6ae61f2");
        layer.annotations(Typed);
        layer.parameters({ name: "user", type: { token: () => User, text: "User", shape: () => ({ class: User }) } });
        layer.blank("tree", { text: "Tree | null", optional: true, shape: shape$1 }, Both);
        layer.method("find", { text: "void", shape: "undefined" }, Typed, { parameters: [{ name: "entity", type: { token: () => Map, text: "Map<string, Entity>", shape: shape$2 } }, { name: "rest", type: { text: "(() => void)[]", shape: { opaque: "() => void" } }, optional: true, rest: true }] });
    }
}
Typed.$compiled(2, { name: "A class" });
/* istanbul ignore next */ function shape$1() { return { union: [shape$3, "null", "undefined"] }; }
/* istanbul ignore next */ function shape$2() { return { class: Map, of: ["string", { class: Entity }] }; }
/* istanbul ignore next */ function shape$3() { return { object: [["kids", shape$4], ["pair", shape$5, true]], rest: "unknown" }; }
/* istanbul ignore next */ function shape$4() { return { array: shape$3 }; }
/* istanbul ignore next */ function shape$5() { return { union: [shape$6, "undefined"] }; }
/* istanbul ignore next */ function shape$6() { return { tuple: [{ bigint: "1" }, { literal: "a" }], required: 2, rest: { class: Date } }; }
class Order {
    #json;
    id;
    next;
    /* istanbul ignore next */ $json() { return #json in this ? this.#json ??= new (json_1.Json.$adapter(this))(this) : json_1.Json.$detached(this); }
    /* istanbul ignore next */ static $wrapsmith(layer) {
        layer.id("f89c8da1");
        layer.parameters();
        layer.blank("id", { token: "number", shape: "number" }, (0, json_1.Field)("order_id"));
        layer.blank("next", { token: () => Order, text: "Order", optional: true, shape: shape$7 }, (0, json_1.Field)());
        layer.marker(json_1.Json, (link) => {
            const forEncode = link.values(["encode"], [0, 1]);
            const skip = forEncode.skip;
            const prepared0 = forEncode.prepared[0];
            const prepared1 = forEncode.prepared[1];
            const key0 = forEncode.keys[0];
            const key1 = forEncode.keys[1];
            return class OrderAdapter extends link.Base {
                encode(extra0) {
                    const origin = this.$origin;
                    const value0 = prepared0 ? prepared0(origin.id, extra0) : skip;
                    const value1 = prepared1 ? prepared1(origin.next, extra0) : skip;
                    if (value0 !== skip && value1 !== skip) return { [key0]: value0, [key1]: value1 };
                    const values = {};
                    if (value0 !== skip) values[key0] = value0;
                    if (value1 !== skip) values[key1] = value1;
                    return values;
                }
                static create = {
                    members: [0, 1],
                    parameters: [],
                    make(Owner, { keys, prepared, skip, root, read, check }) {
                        const key0 = keys[0], prepared0 = prepared[0], key1 = keys[1], prepared1 = prepared[1];
                        return (values, extra) => {
                            if (typeof values !== "object" || values === null) check(values);
                            const value0 = prepared0 ? prepared0(key0 in root ? read(values, key0) : values[key0], extra) : skip;
                            const value1 = prepared1 ? prepared1(key1 in root ? read(values, key1) : values[key1], extra) : skip;
                            const origin = new Owner();
                            if (value0 !== skip) origin.id = value0;
                            if (value1 !== skip) origin.next = value1;
                            return origin;
                        };
                    },
                };
            };
        });
    }
}
json_1.Json.$compiled(2, { name: "A class" });
/* istanbul ignore next */ function shape$7() { return { union: [{ class: Order }, "undefined"] }; }
const shown = (o) => {
    const w = o.getWrapper(), seen = [];
    w.name = "8";
    w.assign({ hidden: "x" });
    w.each((value, name) => seen.push(name));
    return [w.name, w.values(), seen, w.list.length, [...w.map()].map(([name, it]) => [name, it.get(), it.type().text]), w.run("3"), o.getSum().twice()];
};
const spell = (shape, seen = []) => typeof shape === "function" ? shape.name : typeof shape === "bigint" ? shape + "n" : typeof shape !== "object" ? shape
    : seen.includes(shape) ? "again" : Object.entries(shape).map(([name, part]) => name + ":" + JSON.stringify(spell(part, [...seen, shape]))).join(" ").replace(/["\\]/g, "");
const info = (0, runtime_1.introspect)(Described), user = Row.creator(User)({ name: "Ada", secret: "s" }, "!");
user.getSaved().load({ role: "admin" }, "?");
exports.result = [
    [new Base(true), new Child(), new Mixed()].map(shown), log, (0, runtime_1.isCompiled)(Child), new Entity().getRow().row(), user.getSaved().save("."), user.secret,
    info.annotations, info.parameters.map(({ name, type }) => [name, type.token?.name]),
    info.members.map((m) => [m.annotations.length, m.hasDefault, spell(m.result.shape), m.parameters.map((p) => [p.rest, spell(p.type.shape)])]),
    (0, json_1.encode)((0, json_1.decode)(Order, { order_id: 1, next: { order_id: 2 } })),
];
