import { Body, Controller, Get, NotFoundException, Param, Patch, Put, Query } from "@nestjs/common";
import { ApiOkResponse } from "@nestjs/swagger";
import { Order, OrderChange, OrderSearch } from "./order.dto";

@Controller("orders")
export class OrdersController {
  readonly #orders = new Map<string, Order>();

  @Put(":id")
  @ApiOkResponse({ type: Order })
  place(@Param("id") id: string, @Body() order: Order) {
    this.#orders.set(id, order);
    return order;
  }

  @Patch(":id")
  @ApiOkResponse({ type: Order })
  change(@Param("id") id: string, @Body() change: OrderChange) {
    const order = this.#orders.get(id);
    if (!order) throw new NotFoundException(`There is no order ${id}`);
    return Object.assign(order, change);
  }

  @Get()
  @ApiOkResponse({ type: [Order] })
  search(@Query() { status, limit }: OrderSearch) {
    const found = [...this.#orders.values()].filter((each) => !status || each.status === status);
    return found.slice(0, limit);
  }
}
