// A small Nest app for the tests of the command.
import { project, tsconfig } from "../harness/project";

/** Migrate goes by the names that are imported from Nest, so these projects need not install it. */
export function app(files: Record<string, string | Buffer>) {
  const made = project({
    "tsconfig.json": tsconfig({
      experimentalDecorators: true,
      strictPropertyInitialization: false,
    }),
  });
  const sources = Object.entries(files).map(([name, text]) => [`src/${name}`, Buffer.from(text)]);
  made.write(Object.fromEntries(sources));
  return made;
}

export const main = `import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { SwaggerModule } from '@nestjs/swagger';

export function setUp(app: any) {
  app.useGlobalPipes(
    new ValidationPipe({
      transform: true,
      whitelist: true, // Never trust a client.
    }),
  );
  app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get('Reflector')));
  const document = SwaggerModule.createDocument(app, {});
  return document;
}
`;

export const user = `import { ApiProperty, PartialType } from '@nestjs/swagger';
import { Exclude, Expose } from 'class-transformer';
import {
  IsEmail,
  IsInt,
  IsOptional,
  IsString,
  Min,
} from 'class-validator';

/** What a client sends. */
export class CreateUser {
  // The login.
  @ApiProperty({ example: 'a@b.co' })
  @IsString()
  @IsEmail({}, { message: 'Not an address' })
  email: string;

  @IsOptional() @IsInt() @Min(18) age: number; // In years.

  isAdmin = false;
}

export class ChangeUser extends PartialType(CreateUser) {}

export class User {
  id = 1;
  @Exclude() password = 'secret';
  @Exclude({ toPlainOnly: true }) token = 'secret';
  @Expose({ groups: ['admin'] }) notes = 'secret';
  @Expose({ name: 'full_name' }) get fullName() { return 'Ann'; }
}
`;

export const controller = `import { Body, Post } from '@nestjs/common';
import { ChangeUser, CreateUser, User } from './user';

export class Users {
  @Post() create(@Body() _body: CreateUser) { return new User(); }
  @Post() change(@Body() _body: ChangeUser) {}
}
`;
