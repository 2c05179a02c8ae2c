import type { INestApplication } from "@nestjs/common";
import { Reflector } from "@nestjs/core";
import { documentJson, JsonPipe, JsonSerializer } from "@wrapsmith/runtime/nest";

export function setUp(app: INestApplication): void {
  app.useGlobalPipes(new JsonPipe());
  app.useGlobalInterceptors(new JsonSerializer(app.get(Reflector)));
  documentJson(app);
}
