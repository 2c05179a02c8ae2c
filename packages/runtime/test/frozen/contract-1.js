// Output of the transformer for contract 1, as a published library holds it. Never edit or rebuild it.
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
const Label = (0, runtime_1.annotation)("Label"), Run = (0, runtime_1.annotation)("Run");
const Key = (0, runtime_1.annotation)("Key").taking();
const Column = (..._) => () => { };
const convert = (0, runtime_1.converters)().add(Number, String, (n) => "n" + n).add(String, Number, Number);
const created = [];
class Unit {
}
class Wrapper {
    shout() { return this.name + "!"; }
}
const Marker = (0, runtime_1.wrapper)(Wrapper).bind({
    name: (0, runtime_1.property)((0, runtime_1.member)(Label, { result: convert.to(String) }), (0, runtime_1.setter)(Label, { value: convert.from(String) })),
    self: (0, runtime_1.origin)(),
    map: (0, runtime_1.mapOf)(Key, { value: (0, runtime_1.property)((0, runtime_1.member)(), (0, runtime_1.setter)()), type: (0, runtime_1.memberType)() }),
    list: (0, runtime_1.listOf)(Run, (0, runtime_1.member)({ args: [(0, runtime_1.param)(0, { convert: convert.from(String) }), (0, runtime_1.fixed)(5, { to: (0, runtime_1.parameterNamed)("times") })] })),
    values: (0, runtime_1.valuesOf)(Key, { key: ([key]) => key.toUpperCase() }),
    assign: (0, runtime_1.assignAll)(Key, { value: convert.from(String) }),
    each: (0, runtime_1.eachOf)(Key),
    call: (0, runtime_1.callAll)(Run, { args: [(0, runtime_1.fixed)(2), (0, runtime_1.param)(0, { convert: convert.from(String), to: (0, runtime_1.parameterAt)(0) })] }),
}, { onCreate: (_, made) => created.push(made.constructor.name) });
const Rows = (0, runtime_1.wrapper)().bind({ row: (0, runtime_1.valuesOf)((0, runtime_1.named)("Column")) }, { getter: "getRow" });
const symbol = Symbol("s");
var Side;
(function (Side) {
    Side[Side["Left"] = 0] = "Left";
    Side[Side["Right"] = 1] = "Right";
})(Side || (Side = {}));
class Base {
    #wrapper;
    static {
        /* istanbul ignore next */
        Marker.$compiled(1, this, {
            id: "13685b27",
            members: [
                { name: "id", tags: [Label], type: "number" },
                { name: "#hidden", tags: [Key("hidden")], type: "number", get: o => o.#hidden, set: (o, v) => o.#hidden = v },
                { name: "side", tags: [Key("side")], type: { token: "number", text: "Side", choices: [0, 1], choiceNames: ["Left", "Right"] } },
                { name: "unit", tags: [Key("unit"), (0, runtime_1.Types)(Object)], type: { token: "any", text: "unknown" } },
                { name: 0, tags: [Key("symbol")], type: "number" },
                { name: "run", kind: "method", tags: [Run], type: "number", parameters: [{ name: "n", type: "number" }, { name: "times", type: "number" }] },
                { name: "count", static: true, tags: [Key("static")], type: "number" }
            ],
            markers: [{
                    marker: Marker,
                    adapter: (link) => {
                        const convertId = link.result(["name", "get"], 0, "number");
                        const convertForId = link.argument(["name", "set"], 0, 0);
                        const readSymbol = link.members[4].read;
                        const writeSymbol = link.members[4].write;
                        const collectMap = link.elements(["map"], {
                            value: {
                                get(origin, index) {
                                    switch (index) {
                                        case 0: return origin.#hidden;
                                        case 1: return origin.side;
                                        case 2: return origin.unit;
                                        case 3: return readSymbol(origin);
                                        case 4: return origin.constructor.count;
                                    }
                                },
                                set(origin, index, value) {
                                    switch (index) {
                                        case 0: origin.#hidden = value; break;
                                        case 1: origin.side = value; break;
                                        case 2: origin.unit = value; break;
                                        case 3: writeSymbol(origin, value); break;
                                        case 4: origin.constructor.count = value; break;
                                    }
                                },
                            },
                        });
                        const convertForRun = link.argument(["list", "$call"], 5, 0, 0);
                        const fixedCall = link.fixed(["list", "$call"], 1);
                        const collectList = link.elements(["list"], {
                            $call(origin, index, ...args) { return origin.run(convertForRun(args[0]), fixedCall); },
                        });
                        const keysOfValues = link.keys(["values"]);
                        const hasOwn = link.hasOwn;
                        const convertForHidden = link.argument(["assign"], 1, 0);
                        const convertForSide = link.argument(["assign"], 2, 0);
                        const convertForSymbol = link.argument(["assign"], 4, 0);
                        const convertForCount = link.argument(["assign"], 6, 0);
                        const convertForRun$1 = link.argument(["call"], 5, 0, 1);
                        const fixedCall$1 = link.fixed(["call"], 0);
                        return class BaseAdapter extends link.Base {
                            constructor(origin) { super(); this.$origin = origin; }
                            get name() { return convertId(this.$origin.id); }
                            set name(value) { this.$origin.id = convertForId(value); }
                            self() { return this.$origin; }
                            map() { return collectMap(this.$origin); }
                            list() { return collectList(this.$origin); }
                            values() {
                                const origin = this.$origin;
                                return { [keysOfValues[0]]: origin.#hidden, [keysOfValues[1]]: origin.side, [keysOfValues[2]]: origin.unit, [keysOfValues[3]]: readSymbol(origin), [keysOfValues[4]]: origin.constructor.count };
                            }
                            assign(values) {
                                const origin = this.$origin;
                                if (hasOwn(values, "hidden")) origin.#hidden = convertForHidden(values.hidden);
                                if (hasOwn(values, "side")) origin.side = convertForSide(values.side);
                                if (hasOwn(values, "unit")) origin.unit = values.unit;
                                if (hasOwn(values, "symbol")) writeSymbol(origin, convertForSymbol(values.symbol));
                                if (hasOwn(values, "static")) origin.constructor.count = convertForCount(values.static);
                            }
                            each(visit) {
                                const origin = this.$origin;
                                visit(origin.#hidden, "hidden");
                                visit(origin.side, "side");
                                visit(origin.unit, "unit");
                                visit(readSymbol(origin), "symbol");
                                visit(origin.constructor.count, "static");
                            }
                            call(...args) {
                                const origin = this.$origin;
                                return [origin.run(convertForRun$1(args[0]), fixedCall$1)];
                            }
                        };
                    },
                    getter: (site) => function getWrapper() {
                        if (!(#wrapper in this)) return site.detached(this);
                        return this.#wrapper ??= this.constructor === site.owner ? new site.Adapter(this) : site.create(this);
                    }
                }]
        });
    }
    id = 1;
    #hidden = 2;
    side = Side.Right;
    unit = new Unit();
    [Marker.$compiled.key((symbol))] = 3;
    static count = 4;
    run(n, times) { return n * times; }
    /* istanbul ignore next */
    constructor() { Marker.$constructed(this, "13685b27"); }
}
class Child extends Base {
    static {
        /* istanbul ignore next */
        Key.$compiled(1, this, {
            id: "9b814d41",
            after: "13685b27",
            members: [
                { name: "own", tags: [Key("own")], type: "number" }
            ],
            markers: [{
                    marker: "getWrapper",
                    adapter: (link) => {
                        const convertId = link.result(["name", "get"], 0, "number");
                        const convertForId = link.argument(["name", "set"], 0, 0);
                        const readHidden = link.members[1].read;
                        const readSymbol = link.members[4].read;
                        const writeHidden = link.members[1].write;
                        const writeSymbol = link.members[4].write;
                        const collectMap = link.elements(["map"], {
                            value: {
                                get(origin, index) {
                                    switch (index) {
                                        case 0: return readHidden(origin);
                                        case 1: return origin.side;
                                        case 2: return origin.unit;
                                        case 3: return readSymbol(origin);
                                        case 4: return origin.constructor.count;
                                        case 5: return origin.own;
                                    }
                                },
                                set(origin, index, value) {
                                    switch (index) {
                                        case 0: writeHidden(origin, value); break;
                                        case 1: origin.side = value; break;
                                        case 2: origin.unit = value; break;
                                        case 3: writeSymbol(origin, value); break;
                                        case 4: origin.constructor.count = value; break;
                                        case 5: origin.own = value; break;
                                    }
                                },
                            },
                        });
                        const convertForRun = link.argument(["list", "$call"], 5, 0, 0);
                        const fixedCall = link.fixed(["list", "$call"], 1);
                        const collectList = link.elements(["list"], {
                            $call(origin, index, ...args) { return origin.run(convertForRun(args[0]), fixedCall); },
                        });
                        const hasOwn = link.hasOwn;
                        const convertForHidden = link.argument(["assign"], 1, 0);
                        const convertForSide = link.argument(["assign"], 2, 0);
                        const convertForSymbol = link.argument(["assign"], 4, 0);
                        const convertForCount = link.argument(["assign"], 6, 0);
                        const convertForOwn = link.argument(["assign"], 7, 0);
                        const convertForRun$1 = link.argument(["call"], 5, 0, 1);
                        const fixedCall$1 = link.fixed(["call"], 0);
                        return class ChildAdapter extends link.Base {
                            constructor(origin) { super(); this.$origin = origin; }
                            get name() { return convertId(this.$origin.id); }
                            set name(value) { this.$origin.id = convertForId(value); }
                            self() { return this.$origin; }
                            map() { return collectMap(this.$origin); }
                            list() { return collectList(this.$origin); }
                            assign(values) {
                                const origin = this.$origin;
                                if (hasOwn(values, "hidden")) writeHidden(origin, convertForHidden(values.hidden));
                                if (hasOwn(values, "side")) origin.side = convertForSide(values.side);
                                if (hasOwn(values, "unit")) origin.unit = values.unit;
                                if (hasOwn(values, "symbol")) writeSymbol(origin, convertForSymbol(values.symbol));
                                if (hasOwn(values, "static")) origin.constructor.count = convertForCount(values.static);
                                if (hasOwn(values, "own")) origin.own = convertForOwn(values.own);
                            }
                            each(visit) {
                                const origin = this.$origin;
                                visit(readHidden(origin), "hidden");
                                visit(origin.side, "side");
                                visit(origin.unit, "unit");
                                visit(readSymbol(origin), "symbol");
                                visit(origin.constructor.count, "static");
                                visit(origin.own, "own");
                            }
                            call(...args) {
                                const origin = this.$origin;
                                return [origin.run(convertForRun$1(args[0]), fixedCall$1)];
                            }
                        };
                    }
                }]
        });
    }
    own = 6;
}
let Entity = (() => {
    let _id_decorators;
    let _id_initializers = [];
    let _id_extraInitializers = [];
    return class Entity {
        static {
            const _metadata = typeof Symbol === "function" && Symbol.metadata ? Object.create(null) : void 0;
            _id_decorators = [Column()];
            __esDecorate(null, null, _id_decorators, { kind: "field", name: "id", static: false, private: false, access: { has: obj => "id" in obj, get: obj => obj.id, set: (obj, value) => { obj.id = value; } }, metadata: _metadata }, _id_initializers, _id_extraInitializers);
            if (_metadata) Object.defineProperty(this, Symbol.metadata, { enumerable: true, configurable: true, writable: true, value: _metadata });
        }
        id = __runInitializers(this, _id_initializers, 7);
        constructor() {
            __runInitializers(this, _id_extraInitializers);
        }
    };
})();
let User = (() => {
    let _classSuper = Entity;
    let _name_decorators;
    let _name_initializers = [];
    let _name_extraInitializers = [];
    return class User extends _classSuper {
        static {
            const _metadata = typeof Symbol === "function" && Symbol.metadata ? Object.create(_classSuper[Symbol.metadata] ?? null) : void 0;
            _name_decorators = [Column("full")];
            __esDecorate(null, null, _name_decorators, { kind: "field", name: "name", static: false, private: false, access: { has: obj => "name" in obj, get: obj => obj.name, set: (obj, value) => { obj.name = value; } }, metadata: _metadata }, _name_initializers, _name_extraInitializers);
            if (_metadata) Object.defineProperty(this, Symbol.metadata, { enumerable: true, configurable: true, writable: true, value: _metadata });
        }
        #row;
        static {
            /* istanbul ignore next */
            Rows.$compiled(1, this, {
                id: "f01d3ad9",
                spellings: ["Column"],
                borrowed: [[
                        { name: "id", tags: [{ name: "named:Column", args: [] }], type: "number" }
                    ]],
                members: [
                    { name: "name", tags: [{ name: "named:Column", args: ["full"] }], type: "string" }
                ],
                markers: [{
                        marker: Rows,
                        adapter: link => class UserAdapter {
                            constructor(origin) { this.$origin = origin; }
                            row() {
                                const origin = this.$origin;
                                return { id: origin.id, full: origin.name };
                            }
                        },
                        getter: site => function getRow() {
                            if (!(#row in this))
                                return site.detached(this);
                            return this.#row ??= this.constructor === site.owner ? new site.Adapter(this) : site.create(this);
                        }
                    }]
            });
        }
        name = __runInitializers(this, _name_initializers, "u");
        constructor() {
            super(...arguments);
            __runInitializers(this, _name_extraInitializers);
        }
    };
})();
let Admin = (() => {
    let _classSuper = User;
    let _level_decorators;
    let _level_initializers = [];
    let _level_extraInitializers = [];
    return class Admin extends _classSuper {
        static {
            const _metadata = typeof Symbol === "function" && Symbol.metadata ? Object.create(_classSuper[Symbol.metadata] ?? null) : void 0;
            _level_decorators = [Column()];
            __esDecorate(null, null, _level_decorators, { kind: "field", name: "level", static: false, private: false, access: { has: obj => "level" in obj, get: obj => obj.level, set: (obj, value) => { obj.level = value; } }, metadata: _metadata }, _level_initializers, _level_extraInitializers);
            if (_metadata) Object.defineProperty(this, Symbol.metadata, { enumerable: true, configurable: true, writable: true, value: _metadata });
        }
        static {
            /* istanbul ignore next */
            this[globalThis.Symbol.for("wrapsmith.compiled")](1, this, {
                id: "93c78837",
                after: "f01d3ad9",
                spellings: ["Column"],
                members: [
                    { name: "level", tags: [{ name: "named:Column", args: [] }], type: "number" }
                ],
                markers: [{
                        marker: "getRow",
                        adapter: link => class AdminAdapter {
                            constructor(origin) { this.$origin = origin; }
                            row() {
                                const origin = this.$origin;
                                return { id: origin.id, full: origin.name, level: origin.level };
                            }
                        }
                    }]
            });
        }
        level = __runInitializers(this, _level_initializers, 8);
        constructor() {
            super(...arguments);
            __runInitializers(this, _level_extraInitializers);
        }
    };
})();
class Broken {
    #wrapper;
    static {
        /* istanbul ignore next */
        Marker.$compiled(1, this, {
            id: "740d5e98",
            members: [
                { name: "id", tags: [Label], type: "number" },
                { name: "other", tags: [Label], type: "number" }
            ],
            markers: [{
                    marker: Marker,
                    lazy: true,
                    adapter: (link) => link.refuse(87002, "\"name.get\" of Broken.other has a rival: id also carries @Label. Remove one of the two."),
                    getter: (site) => function getWrapper() {
                        if (!(#wrapper in this)) return site.detached(this);
                        return this.#wrapper ??= this.constructor === site.owner ? new site.Adapter(this) : site.create(this);
                    }
                }]
        });
    }
    id = 1;
    other = 2;
    /* istanbul ignore next */
    constructor() { Marker.$constructed(this, "740d5e98"); }
}
function observe(o) {
    const w = o.getWrapper();
    w.name = "9";
    w.assign({ hidden: "20", unit: "text" });
    w.map().get("symbol").value = 30;
    const each = [];
    w.each((value, key) => each.push(key, value));
    const types = [...w.map().values()].map((it) => ({ ...it.type(), token: it.type().token?.name }));
    return [w.constructor.name, w.shout(), w.self() === o, w.values(), each, types, w.list().map((f) => f("3")), w.call("4")];
}
function refusal() { try {
    return new Broken();
}
catch (error) {
    return error.code;
} }
exports.result = [observe(new Base()), observe(new Child()), new Admin().getRow().row(), created, refusal()];
