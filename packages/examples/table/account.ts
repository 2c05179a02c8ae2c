import { Column, Id, Row } from "./table";

@Row
export class Account {
  @Id readonly id: number;
  @Column #balance: number;
  @Column readonly openedAt: Date = new Date(0);
  @Column isFrozen = false;
  @Column note: string | null = null;

  constructor(id: number, balance = 0) {
    this.id = id;
    this.#balance = balance;
  }

  get statement() {
    return `${this.id}: ${this.#balance}`;
  }
}
