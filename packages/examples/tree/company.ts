import { Label, Nested, Tree } from "./tree";

@Tree
export class Employee {
  constructor(private readonly name: string) {}

  @Label getName() {
    return this.name;
  }
}

@Tree
class Department {
  @Label private readonly title: string;
  @Nested private readonly staff: Employee[];

  constructor(title: string, ...staff: string[]) {
    this.title = title;
    this.staff = staff.map((name) => new Employee(name));
  }
}

@Tree
export class Company {
  @Label static readonly title = "My awesome company";

  @Nested getDepartments() {
    return [
      new Department("Managers", "Director"),
      new Department("Developers", "Programmer", "Tester"),
    ];
  }
}
