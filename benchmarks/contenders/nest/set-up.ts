import { ClassSerializerInterceptor, ValidationPipe, type INestApplication } from "@nestjs/common";
import { Reflector } from "@nestjs/core";

export function setUp(app: INestApplication): void {
  app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
  app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
}
