import "reflect-metadata";
import { instanceToPlain, plainToInstance, Type } from "class-transformer";
import {
  IsArray,
  IsBoolean,
  IsDate,
  IsNumber,
  IsString,
  ValidateNested,
  validateSync,
} from "class-validator";
import type { Work } from "./order";

class Address {
  @IsString() street!: string;
  @IsString() city!: string;
  @IsString() zip!: string;
}

class Line {
  @IsString() sku!: string;
  @IsNumber() count!: number;
  @IsNumber() price!: number;
}

class Order {
  @IsNumber() id!: number;
  @IsString() customer!: string;
  @IsString() email!: string;
  @IsDate() @Type(() => Date) placedAt!: Date;
  @IsBoolean() isPaid!: boolean;
  @IsNumber() total!: number;
  @ValidateNested() @Type(() => Address) address!: Address;
  @IsArray() @ValidateNested() @Type(() => Line) lines!: Line[];
}

export const work: Work<Order> = {
  decode(data) {
    const order = plainToInstance(Order, data);
    if (validateSync(order).length > 0) throw new Error("bad input");
    return order;
  },
  refuse: (data) => validateSync(plainToInstance(Order, data)).length,
  encode: (order) => instanceToPlain(order),
};
