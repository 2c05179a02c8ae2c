import type { Building } from "./parts/building.js";
import type { Models } from "./parts/models.js";
import type { Nest } from "./parts/nest.js";
import type { Orders } from "./parts/orders.js";
import type { Running } from "./parts/running.js";
import type { Starting } from "./parts/starting.js";

/** The figures of the parts that were run. */
export type Results = Partial<Starting & Running & Orders & Models & Nest & Building>;
