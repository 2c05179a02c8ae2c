// In this folder: npx tspc && node dist/main.js [port]
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { OrdersController } from "./orders.controller";
import { setUp } from "./set-up";

@Module({ controllers: [OrdersController] })
class Shop {}

async function main(port = "3000") {
  const app = await NestFactory.create(Shop, { logger: ["error", "warn"] });
  setUp(app);
  const document = SwaggerModule.createDocument(
    app,
    new DocumentBuilder().setTitle("Shop").build(),
  );
  // By default the page sends the document's address to an online validator.
  SwaggerModule.setup("docs", app, document, { swaggerOptions: { validatorUrl: null } });
  await app.listen(port, "127.0.0.1");
  console.log(`Open ${await app.getUrl()}/docs`);
}

void main(process.argv[2]);
