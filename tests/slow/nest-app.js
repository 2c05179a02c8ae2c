/** An app that has moved some of its classes to `@Json`. It prints its port. */
const models = `import { ApiProperty, ApiSchema } from "@nestjs/swagger";
  import { Check, Field, Json, omit, partial } from "@wrapsmith/runtime/json";
  import { Exclude, Expose } from "class-transformer";
  import { IsEmail } from "class-validator";
  import { z } from "zod";

  @Json @ApiSchema({ name: "Place" }) export class Address { @ApiProperty({ description: "The town" }) @Field() city!: string; }
  @Json export class User {
    @Field({ decode: false }) id = 1;
    @ApiProperty({ description: "As they sign", example: "Ada" }) @Field("full_name") name = "Ada";
    @Field({ groups: ["admin"] }) salary?: number = 5;
    @Field({ encode: false }) @Check(z.string().min(2, "Pick a longer password")) password!: string;
    @Field() homes: Address[] = [];
    @Field() boss?: User | null;
    @Field() born?: Date;
    note?: string;
  }
  export class Change extends partial(omit(User, ["id"])) {}
  @Json export class Search { @Field() page = 1; @Field() tags!: string[]; @Field() order?: "up" | "down"; }
  @Json export class Upload {
    @ApiProperty({ type: "string", format: "binary" }) file: unknown;
    @ApiProperty({ minLength: 3 }) @Field() @Check((text: string) => text.length >= 3) title!: string;
    @ApiProperty() @Field({ decode: (text) => text === "yes" }) isOpen!: boolean;
    @Field({ decode: false, encode: false }) owner = "secret";
  }
  export const user = () => Object.assign(new User(), { password: "secret" });

  export class Old { @ApiProperty() @IsEmail() email!: string; }
  export class OldTeam {
    @Exclude() token = "secret";
    @ApiProperty({ type: () => [User] }) members = [user()];
    @Expose() get head() { return user(); }
    get [Symbol.toStringTag]() { return "Team"; }
    @Expose() deputy() { return user(); }
  }`;

const main = `import * as nest from "@nestjs/common";
  import { Body, Get, Param, Patch, Post, Query } from "@nestjs/common";
  import { NestFactory } from "@nestjs/core";
  import { ExpressAdapter } from "@nestjs/platform-express";
  import { FastifyAdapter } from "@nestjs/platform-fastify";
  import { ApiOkResponse, DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
  import { documentJson, JsonPipe, JsonSerializer } from "@wrapsmith/runtime/nest";
  import { Change, Old, OldTeam, Search, Upload, User, user } from "./models.dto.js";

  const strict = new JsonPipe({ whitelist: true, forbidNonWhitelisted: true, expectedType: Change,
    exceptionFactory: (errors) => new nest.UnprocessableEntityException({ errors }) });

  @nest.Controller() @nest.UseInterceptors(JsonSerializer) class Routes {
    @Post("users") add(@Body() body: User) { return body; }
    @Patch("users/:id") change(@Param("id") id: number, @Body() change: Change) { return { id, keys: Object.keys(change) }; }
    @Post("strict") strict(@Body(strict) body: object) { return body; }
    @Post("old") old(@Body() body: Old) { return body; }
    @Post("upload") upload(@Body() body: Upload) { return body; }
    @Get("search") search(@Query() query: Search) { return query; }
    @Get("page") page() { return { items: [user()], at: new Date(0) }; }
    @Get("admin") @nest.SerializeOptions({ groups: ["admin"] }) admin() { return [user()]; }
    @Get("row") @nest.SerializeOptions({ type: User }) row() { return { ...user(), hash: "secret" }; }
    @Get("team") @ApiOkResponse({ type: OldTeam }) team() { return new OldTeam(); }
    @Get("file") file() { return new nest.StreamableFile(Buffer.from("[1]")); }
  }
  @nest.Module({ controllers: [Routes] }) class App {}

  async function start() {
    const adapter = process.argv[2] === "fastify" ? new FastifyAdapter() : new ExpressAdapter();
    const app = await NestFactory.create(App, adapter, { logger: ["error", "warn"] });
    app.useGlobalPipes(new JsonPipe({ transform: true }));
    documentJson(app);
    const document = SwaggerModule.createDocument(app, new DocumentBuilder().setTitle("Users").build());
    app.getHttpAdapter().get("/document", (_: unknown, reply: { send(body: unknown): void }) => reply.send(document));
    await app.listen(0, "127.0.0.1");
    console.log("port", new URL(await app.getUrl()).port, "is open");
  }
  void start();`;

/** Nest 12 documents a Standard Schema itself. This prints the document. */
const schemas = `import { Body, Controller, Module, Post } from "@nestjs/common";
  import { NestFactory } from "@nestjs/core";
  import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
  import { Field, Json, schemaOf } from "@wrapsmith/runtime/json";

  @Json class Folder { @Field() title!: string | null; @Field() folders: Folder[] = []; }
  @Controller() class Folders { @Post() add(@Body({ schema: schemaOf([Folder]) }) _all: Folder[]) {} }
  @Module({ controllers: [Folders] }) class App {}

  const app = await NestFactory.create(App, { logger: false });
  console.log(JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())));`;

const nestPackages = ["common", "core", "platform-express", "platform-fastify", "swagger", "cli"];

const plugins = ["@wrapsmith/transformer/nest", "@nestjs/swagger"];

function nestApp(major, type) {
  const dependencies = {
    ...Object.fromEntries(nestPackages.map((name) => [`@nestjs/${name}`, `^${major}`])),
    ...{ "class-transformer": "0.5.1", "class-validator": "0.14.2", zod: "4.6.7" },
    ...{ "reflect-metadata": "0.2.2", rxjs: "7.8.2", "@types/node": "^20" },
    ...{ "@swc/cli": "0.8.2", "@swc/core": "1.16.31" },
    typescript: major === 11 ? "~5.9" : "6.0.3",
  };
  const compilerOptions = {
    ...{ module: "nodenext", target: "ES2023", outDir: "dist", rootDir: "src", strict: true },
    ...{ emitDecoratorMetadata: true, experimentalDecorators: true, skipLibCheck: true },
    types: ["node"],
  };
  return {
    "package.json": { private: true, type, dependencies },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "nest-cli.json": { compilerOptions: { plugins } },
    "reversed.json": { compilerOptions: { plugins: plugins.toReversed() } },
    "src/models.dto.ts": models,
    "src/main.ts": main,
    ...(major >= 12 && { "src/schemas.ts": schemas }),
  };
}

module.exports = { nestApp };
