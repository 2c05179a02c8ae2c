// The example's classes before the port. The files here take the place of the example's own.
import { OmitType, PartialType } from "@nestjs/swagger";
import { Exclude, Type } from "class-transformer";
import {
  IsArray,
  IsDate,
  IsEmail,
  IsIn,
  IsInt,
  IsOptional,
  IsString,
  Max,
  Min,
  ValidateNested,
} from "class-validator";

export class Line {
  @IsString() sku!: string;
  @IsInt() @Min(1) count = 1;
}

export class Order {
  @IsEmail() email!: string;
  @IsDate() @Type(() => Date) placedAt!: Date;
  @IsIn(["open", "paid"]) status: "open" | "paid" = "open";
  @IsArray() @ValidateNested() @Type(() => Line) lines!: Line[];
  @IsString() @Exclude({ toPlainOnly: true }) cardToken!: string;
}

export class OrderChange extends PartialType(OmitType(Order, ["placedAt"])) {}

export class OrderSearch {
  @IsOptional() @IsIn(["open", "paid"]) status?: "open" | "paid";
  @IsInt() @Min(1) @Max(100) @Type(() => Number) limit = 20;
}
