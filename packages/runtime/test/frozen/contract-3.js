// Output of the transformer for contract 3, as a published library holds it. Never edit or rebuild it.
"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.result = void 0;
const runtime_1 = require("@wrapsmith/runtime");
const json_1 = require("@wrapsmith/runtime/json");
const Typed = (0, runtime_1.annotation)("Typed").on("class", "field", "method").withTypes(), Run = (0, runtime_1.annotation)("Run"), Key = (0, runtime_1.annotation)("Key");
var Level;
(function (Level) {
    Level["Low"] = "low";
    Level["High"] = "high";
})(Level || (Level = {}));
class User {
    name;
    password;
    $json() { return json_1.Json.$detached(this); }
    static $wrapsmith(layer) {
        layer.id("2e8699db");
        layer.parameters();
        layer.blank("name", { token: "string", shape: "string" }, (0, json_1.Field)());
        layer.blank("password", { token: "string", optional: true, shape: shape$1 }, (0, json_1.Field)({ encode: false }));
        layer.marker(json_1.Json);
    }
    static $decoder(signature, Owner, Plain, root, isFinite, failed, parts, keysFor, whole, rest) {
        if (signature === "name password?")
            return (data, run, depth) => {
            let keys;
            if (data?.constructor !== Plain || depth > 99 || "name" in root || "password" in root || (run.isSpecial && !(keys = keysFor(data, run)))) return whole(data, run, depth);
            let nameValue = keys ? data[keys[0]] : data.name;
            let passwordValue = keys ? data[keys[1]] : data.password;
            if (typeof nameValue !== "string" || (typeof passwordValue !== "string" && passwordValue !== undefined)) return whole(data, run, depth);
            const made = new Owner();
            made.name = nameValue;
            if (passwordValue !== undefined) made.password = passwordValue;
            return made;
        };
    }
    static $encoder(signature, Owner, isFinite, parts, whole) {
        if (signature === "name")
            return (origin, run, depth) => {
            if (origin?.constructor !== Owner || depth > 24 || run.isSpecial) return whole(origin, run, depth);
            let nameValue = origin.name;
            if (typeof nameValue !== "string") return whole(origin, run, depth);
            return { name: nameValue };
        };
    }
}
json_1.Json.$compiled(3, { name: "A class" });
function shape$1() { return { union: ["string", "undefined"] }; }
class Page {
    items;
    $json() { return json_1.Json.$detached(this); }
    static $wrapsmith(layer) {
        layer.id("f59abc8a");
        layer.parameters();
        layer.blank("items", { token: () => Array, text: "T[]", shape: shape$2 }, (0, json_1.Field)());
        layer.marker(json_1.Json);
    }
    static $decoder(signature, Owner, Plain, root, isFinite, failed, parts, keysFor, whole, rest) {
        if (signature === "items")
            return (data, run, depth) => {
            let keys;
            if (data?.constructor !== Plain || depth > 99 || "items" in root || (run.isSpecial && !(keys = keysFor(data, run)))) return whole(data, run, depth);
            let itemsValue = keys ? data[keys[0]] : data.items;
            if ((itemsValue = parts[0].decode(itemsValue, run, depth + 1)) === failed) return rest(0, data, run, depth);
            const made = new Owner();
            made.items = itemsValue;
            return made;
        };
    }
    static $encoder(signature, Owner, isFinite, parts, whole) {
        if (signature === "items")
            return (origin, run, depth) => {
            if (origin?.constructor !== Owner || depth > 24 || run.isSpecial) return whole(origin, run, depth);
            let itemsValue = origin.items;
            itemsValue = parts[0].encode(itemsValue, run, depth + 1);
            return { items: itemsValue };
        };
    }
}
function shape$2() { return { array: { opaque: "T", parameter: 0 } }; }
class Described {
    code = "id-1";
    counts;
    owner;
    level = Level.High;
    size;
    open;
    big;
    grow(by = 2, ...rest) { return by + rest[0]; }
    static $wrapsmith(layer) {
        layer.id("032b4ea4");
        layer.doc("A described class.");
        layer.annotations(Typed);
        layer.parameters();
        layer.field("code", { token: "string", text: "`id-${number}`", shape: { pattern: shape$3() } }, Typed, { default: "id-1", doc: "Its code.", parameters: [{ name: "", type: { token: "string", text: "`id-${number}`", shape: { pattern: shape$3() } }, accepts: [{ some: "string" }] }] });
        layer.blank("counts", { text: "Record<`k${string}`, number>", shape: shape$4 }, Typed);
        layer.blank("owner", { token: () => User, text: "User & { token: string }", shape: shape$5 }, Typed);
        layer.field("level", { token: "string", text: "Level", choices: ["low", "high"], choiceNames: ["Low", "High"], shape: shape$6 }, Typed, { default: "high" });
        layer.blank("size", { text: "Size", shape: shape$7 }, Typed);
        layer.blank("open", { text: "T", shape: { opaque: "T", parameter: 0 } }, Typed);
        layer.blank("big", { token: "bigint", text: "5n", shape: { bigint: "5" } }, Typed, { parameters: [{ name: "", type: { token: "bigint", text: "5n", shape: { bigint: "5" } }, accepts: [{ some: "bigint" }] }] });
        layer.method("grow", { token: "string", shape: "string" }, Typed, { parameters: [{ name: "by", type: { token: "number", shape: "number" }, optional: true, default: 2, doc: "The step." }, { name: "label", type: { token: "string", shape: "string" } }] });
    }
}
Typed.$compiled(3, { name: "A class" });
function shape$3() { return "^id-(?:\\s*(?:[+\\-]?(?:[0-9]+(?:[.][0-9]*)?|[.][0-9]+)(?:[eE](?:[\\-][0-9]+|[+]?0*(?:[0-9]{1,2}|[12][0-9]{2}|30[0-7])))?|0(?:[xX][0-9a-fA-F]+|[oO][0-7]+|[bB][01]+))\\s*|\\s+)$"; }
function shape$4() { return { object: [], rest: "number", keys: { pattern: "^k[\\s\\S]*$" } }; }
function shape$5() { return { class: User, also: shape$8 }; }
function shape$6() { return { union: [{ literal: "high" }, { literal: "low" }], name: "Level" }; }
function shape$7() { return { object: [["width", "number", false, "In pixels."]], name: "Size" }; }
function shape$8() { return { object: [["token", "string"]] }; }
class Unmarked {
    text(value, limit = 3) { return value + limit; }
    chosen(value, level, size = { width: 9 }) { return value + level + size.width; }
    arrow = (value, count) => value.repeat(count);
    static $wrapsmith(layer) {
        layer.id("819902c6");
        layer.method("text", "string", Run, { parameters: [{ name: "value", type: "string" }, { name: "limit", type: "number", optional: true, default: 3 }] });
        layer.method("chosen", "string", Run, { parameters: [{ name: "value", type: "string" }, { name: "level", type: { text: "\"a\" | \"b\" | number" }, accepts: ["number", { literal: "a" }, { literal: "b" }] }, { name: "size", type: { text: "Size" }, optional: true, accepts: [{ required: [["width", "number"]] }], default: { "width": 9 } }] });
        layer.field("arrow", { text: "(value: string, count: number) => string" }, Run, { call: [{ name: "value", type: "string" }, { name: "count", type: "number" }] });
    }
}
Run.$compiled(3, { name: "A class" });
const Runs = (0, runtime_1.wrapper)().bind({ run: (0, runtime_1.callAll)(Run, { args: [(0, runtime_1.param)(0), (0, runtime_1.fixed)(2)] }) });
const Row = (0, runtime_1.wrapper)().bind({ save: (0, runtime_1.valuesOf)(Key) }, { create: (0, runtime_1.fromValues)(Key) });
class Unrelated {
    id = 0;
    name = "";
    static $wrapsmith(layer) {
        layer.id("5148e269");
        layer.field("id", "number", Key, { default: 0 });
        layer.field("name", "string", Key, { default: "" });
    }
}
Key.$compiled(3, { name: "A class" });
class Made extends Unrelated {
    #wrapper;
    constructor(name = { width: 1 }) { super(); this.id = name.width; }
    getWrapper() { return #wrapper in this ? this.#wrapper ??= new (Row.$adapter(this))(this) : Row.$detached(this); }
    static $wrapsmith(layer) {
        layer.id("e2817fe7", "5148e269");
        layer.parameters({ name: "name", type: { text: "Size" }, optional: true, unrelated: true, default: { "width": 1 } });
        layer.marker(Row, (link) => class MadeAdapter extends link.Base {
            save() {
                const origin = this.$origin;
                return { id: origin.id, name: origin.name };
            }
            static create = {
                members: [0, 1],
                parameters: ["name"],
                make(Owner, { keys, prepared, skip, root, read, check }) {
                    const prepareId = prepared[0];
                    const prepareName = prepared[1];
                    return (values, extra) => {
                        if (typeof values !== "object" || values === null) check(values);
                        const valueOfId = prepareId ? prepareId("id" in root ? read(values, "id") : values.id, extra) : skip;
                        const valueOfName = prepareName ? prepareName("name" in root ? read(values, "name") : values.name, extra) : skip;
                        const origin = new Owner();
                        if (valueOfId !== skip) origin.id = valueOfId;
                        if (valueOfName !== skip) origin.name = valueOfName;
                        return origin;
                    };
                },
            };
        });
    }
}
Row.$compiled(3, { name: "A class" });
class Order {
    id;
    level = Level.Low;
    note;
    at;
    by;
    tags = [];
    page;
    title = "untitled";
    margin = 1;
    get isPaid() { return this.id > 1; }
    constructor(id = 0) { this.id = id; }
    $json() { return json_1.Json.$detached(this); }
    static $wrapsmith(layer) {
        layer.id("f36a7c38");
        layer.annotations((0, json_1.Check)((order) => order.id > 0, "Expected a positive id"));
        layer.parameters({ name: "id", type: "number", optional: true, default: 0 });
        layer.blank("id", { token: "number", shape: "number" }, (0, json_1.Field)("order_id"), { readonly: true });
        layer.field("level", { token: "string", text: "Level", choices: ["low", "high"], choiceNames: ["Low", "High"], shape: shape$6 }, (0, json_1.Field)(), { default: "low" });
        layer.blank("note", { token: "string", text: "string | null", optional: true, shape: shape$9 }, (0, json_1.Field)());
        layer.blank("at", { token: () => Date, text: "Date", shape: () => ({ class: Date }) }, (0, json_1.Field)());
        layer.blank("by", { token: () => User, text: "User", shape: () => ({ class: User }) }, (0, json_1.Field)());
        layer.field("tags", { token: () => Array, text: "string[]", shape: shape$10 }, (0, json_1.Field)(), { default: [] });
        layer.blank("page", { token: () => Page, text: "Page<User>", optional: true, shape: shape$11 }, (0, json_1.Field)());
        layer.field("title", { token: "string", shape: "string" }, [(0, json_1.Field)({ decode: (text) => String(text).trim() }), (0, json_1.Check)((text) => text.length > 0)], { default: "untitled" });
        layer.field("margin", { token: "number", shape: "number" }, (0, json_1.Field)({ groups: ["admin"] }), { default: 1 });
        layer.accessor("isPaid", { token: "boolean", shape: "boolean" }, (0, json_1.Field)(), { readonly: true });
        layer.marker(json_1.Json);
    }
    static $decoder(signature, Owner, Plain, root, isFinite, failed, parts, keysFor, whole, rest) {
        if (signature === "id:order_id? level? note? at by tags? page? title?! margin?! (id)")
            return (data, run, depth) => {
            let keys;
            if (data?.constructor !== Plain || depth > 99 || "order_id" in root || "level" in root || "note" in root || "at" in root || "by" in root || "tags" in root || "page" in root || "title" in root || "margin" in root || (run.isSpecial && !(keys = keysFor(data, run)))) return whole(data, run, depth);
            let idValue = keys ? data[keys[0]] : data.order_id;
            let levelValue = keys ? data[keys[1]] : data.level;
            let noteValue = keys ? data[keys[2]] : data.note;
            let atValue = keys ? data[keys[3]] : data.at;
            let byValue = keys ? data[keys[4]] : data.by;
            let tagsValue = keys ? data[keys[5]] : data.tags;
            let pageValue = keys ? data[keys[6]] : data.page;
            let titleValue = keys ? data[keys[7]] : data.title;
            let marginValue = keys ? data[keys[8]] : data.margin;
            if ((!isFinite(idValue) && idValue !== undefined) || (levelValue !== "high" && levelValue !== "low" && levelValue !== undefined) || (typeof noteValue !== "string" && noteValue !== null && noteValue !== undefined)) return whole(data, run, depth);
            if ((atValue = parts[3].decode(atValue, run, depth + 1)) === failed) return rest(3, data, run, depth);
            if ((byValue = parts[4].decode(byValue, run, depth + 1)) === failed) return rest(4, data, run, depth);
            if (tagsValue !== undefined && (tagsValue = parts[5].decode(tagsValue, run, depth + 1)) === failed) return rest(5, data, run, depth);
            if (pageValue !== undefined && (pageValue = parts[6].decode(pageValue, run, depth + 1)) === failed) return rest(6, data, run, depth);
            if ((titleValue = parts[7].decode(titleValue, run, depth + 1)) === failed) return rest(7, data, run, depth);
            if ((marginValue = parts[8].decode(marginValue, run, depth + 1)) === failed) return rest(8, data, run, depth);
            const made = new Owner(idValue);
            if (levelValue !== undefined) made.level = levelValue;
            if (noteValue !== undefined) made.note = noteValue;
            made.at = atValue;
            made.by = byValue;
            if (tagsValue !== undefined) made.tags = tagsValue;
            if (pageValue !== undefined) made.page = pageValue;
            if (titleValue !== undefined) made.title = titleValue;
            if (marginValue !== undefined) made.margin = marginValue;
            return made;
        };
    }
    static $encoder(signature, Owner, isFinite, parts, whole) {
        if (signature === "id:order_id level note? at by tags page? title margin! isPaid")
            return (origin, run, depth) => {
            if (origin?.constructor !== Owner || depth > 24 || run.isSpecial) return whole(origin, run, depth);
            let idValue = origin.id;
            let levelValue = origin.level;
            let noteValue = origin.note;
            let atValue = origin.at;
            let byValue = origin.by;
            let tagsValue = origin.tags;
            let pageValue = origin.page;
            let titleValue = origin.title;
            let marginValue = origin.margin;
            let isPaidValue = origin.isPaid;
            if (!isFinite(idValue) || typeof levelValue !== "string" || (typeof noteValue !== "string" && noteValue !== null && noteValue !== undefined) || typeof titleValue !== "string" || typeof isPaidValue !== "boolean") return whole(origin, run, depth);
            atValue = parts[3].encode(atValue, run, depth + 1);
            byValue = parts[4].encode(byValue, run, depth + 1);
            tagsValue = parts[5].encode(tagsValue, run, depth + 1);
            if (pageValue !== undefined) pageValue = parts[6].encode(pageValue, run, depth + 1);
            marginValue = parts[8].encode(marginValue, run, depth + 1);
            const data = { order_id: idValue, level: levelValue };
            if (noteValue !== undefined) data.note = noteValue;
            data.at = atValue;
            data.by = byValue;
            data.tags = tagsValue;
            if (pageValue !== undefined) data.page = pageValue;
            data.title = titleValue;
            if (marginValue !== undefined) data.margin = marginValue;
            data.isPaid = isPaidValue;
            return data;
        };
    }
}
function shape$9() { return { union: ["string", "null", "undefined"] }; }
function shape$10() { return { array: "string" }; }
function shape$11() { return { union: [shape$12, "undefined"] }; }
function shape$12() { return { class: Page, of: [{ class: User }] }; }
class Special extends Order {
    #rush = false;
    get rush() { return this.#rush; }
    static $wrapsmith(layer) {
        layer.id("4adf2d69", "f36a7c38");
        layer.field("#rush", { token: "boolean", shape: "boolean" }, (0, json_1.Field)(), { default: false, get: o => o.#rush, set: (o, v) => o.#rush = v });
        layer.marker(json_1.Json);
    }
    static $decoder(signature, Owner, Plain, root, isFinite, failed, parts, keysFor, whole, rest) {
        if (signature === "id:order_id? level? note? at by tags? page? title?! margin?! rush? (id)")
            return (data, run, depth) => {
            let keys;
            if (data?.constructor !== Plain || depth > 99 || "order_id" in root || "level" in root || "note" in root || "at" in root || "by" in root || "tags" in root || "page" in root || "title" in root || "margin" in root || "rush" in root || (run.isSpecial && !(keys = keysFor(data, run)))) return whole(data, run, depth);
            let idValue = keys ? data[keys[0]] : data.order_id;
            let levelValue = keys ? data[keys[1]] : data.level;
            let noteValue = keys ? data[keys[2]] : data.note;
            let atValue = keys ? data[keys[3]] : data.at;
            let byValue = keys ? data[keys[4]] : data.by;
            let tagsValue = keys ? data[keys[5]] : data.tags;
            let pageValue = keys ? data[keys[6]] : data.page;
            let titleValue = keys ? data[keys[7]] : data.title;
            let marginValue = keys ? data[keys[8]] : data.margin;
            let rushValue = keys ? data[keys[9]] : data.rush;
            if ((!isFinite(idValue) && idValue !== undefined) || (levelValue !== "high" && levelValue !== "low" && levelValue !== undefined) || (typeof noteValue !== "string" && noteValue !== null && noteValue !== undefined) || (typeof rushValue !== "boolean" && rushValue !== undefined)) return whole(data, run, depth);
            if ((atValue = parts[3].decode(atValue, run, depth + 1)) === failed) return rest(3, data, run, depth);
            if ((byValue = parts[4].decode(byValue, run, depth + 1)) === failed) return rest(4, data, run, depth);
            if (tagsValue !== undefined && (tagsValue = parts[5].decode(tagsValue, run, depth + 1)) === failed) return rest(5, data, run, depth);
            if (pageValue !== undefined && (pageValue = parts[6].decode(pageValue, run, depth + 1)) === failed) return rest(6, data, run, depth);
            if ((titleValue = parts[7].decode(titleValue, run, depth + 1)) === failed) return rest(7, data, run, depth);
            if ((marginValue = parts[8].decode(marginValue, run, depth + 1)) === failed) return rest(8, data, run, depth);
            const made = new Owner(idValue);
            if (levelValue !== undefined) made.level = levelValue;
            if (noteValue !== undefined) made.note = noteValue;
            made.at = atValue;
            made.by = byValue;
            if (tagsValue !== undefined) made.tags = tagsValue;
            if (pageValue !== undefined) made.page = pageValue;
            if (titleValue !== undefined) made.title = titleValue;
            if (marginValue !== undefined) made.margin = marginValue;
            if (rushValue !== undefined) made.#rush = rushValue;
            return made;
        };
    }
    static $encoder(signature, Owner, isFinite, parts, whole) {
        if (signature === "id:order_id level note? at by tags page? title margin! isPaid rush")
            return (origin, run, depth) => {
            if (origin?.constructor !== Owner || depth > 24 || run.isSpecial) return whole(origin, run, depth);
            let idValue = origin.id;
            let levelValue = origin.level;
            let noteValue = origin.note;
            let atValue = origin.at;
            let byValue = origin.by;
            let tagsValue = origin.tags;
            let pageValue = origin.page;
            let titleValue = origin.title;
            let marginValue = origin.margin;
            let isPaidValue = origin.isPaid;
            let rushValue = origin.#rush;
            if (!isFinite(idValue) || typeof levelValue !== "string" || (typeof noteValue !== "string" && noteValue !== null && noteValue !== undefined) || typeof titleValue !== "string" || typeof isPaidValue !== "boolean" || typeof rushValue !== "boolean") return whole(origin, run, depth);
            atValue = parts[3].encode(atValue, run, depth + 1);
            byValue = parts[4].encode(byValue, run, depth + 1);
            tagsValue = parts[5].encode(tagsValue, run, depth + 1);
            if (pageValue !== undefined) pageValue = parts[6].encode(pageValue, run, depth + 1);
            marginValue = parts[8].encode(marginValue, run, depth + 1);
            const data = { order_id: idValue, level: levelValue };
            if (noteValue !== undefined) data.note = noteValue;
            data.at = atValue;
            data.by = byValue;
            data.tags = tagsValue;
            if (pageValue !== undefined) data.page = pageValue;
            data.title = titleValue;
            if (marginValue !== undefined) data.margin = marginValue;
            data.isPaid = isPaidValue;
            data.rush = rushValue;
            return data;
        };
    }
}
class Change extends (0, json_1.partial)((0, json_1.pick)(Order, ["note", "tags"])) {
    static $wrapsmith(layer) {
        layer.id("2d082f32");
        layer.parameters();
    }
}
const spell = (value) => typeof value === "function" ? value.name : typeof value === "bigint" || value instanceof RegExp ? String(value)
    : Array.isArray(value) ? value.map(spell) : typeof value === "object" && value ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, spell(part)])) : value;
const good = { order_id: 2, at: "2024-05-06", by: { name: "Ada", password: "p" }, page: { items: [{ name: "Bo" }] }, title: " t ", note: null };
const issuesOf = (data, options = {}) => (0, json_1.schemaOf)(Order, options)["~standard"].validate(data).issues.map((it) => [it.path.join("."), it.code]);
const info = (0, runtime_1.introspect)(Described);
exports.result = [
    info.doc,
    info.members.map((m) => [m.name, m.doc, m.default, m.name === "code" ? ["id-2", "id-x"].map((text) => m.result.shape.pattern.test(text)) : m.name === "counts" ? ["k1", "x"].map((text) => m.result.shape.keys.pattern.test(text)) : spell(m.result.shape), m.kind === "method" ? m.parameters.map((p) => [p.name, p.doc, p.default]) : []]),
    Runs.wrap(new Unmarked()).run("x"),
    Row.creator(Made)({ name: "n" }).getWrapper().save(),
    (0, json_1.encode)((0, json_1.decode)(Order, good)), (0, json_1.encode)((0, json_1.decode)(Order, good), { groups: ["admin"], keys: (name) => name.toUpperCase() }),
    (0, json_1.decode)(Order, { ...good, order_id: "3", tags: "a" }, { coerce: true }).tags,
    (0, json_1.decode)(Special, { ...good, rush: true }).rush, (0, json_1.encode)((0, json_1.decode)(Change, { tags: ["a"] })),
    issuesOf({ ...good, level: "none", by: { name: 1 } }), issuesOf({ ...good, by: {}, tags: [1] }), issuesOf({ ...good, order_id: 0 }), issuesOf({ ...good, more: 1 }, { unknownKeys: "error" }),
];
