import { byPacking } from "../knapsack/byPacking";
import { byPooling } from "../pooling/byPooling";
import { bySecants } from "../risk/secants";
import type { Specialist } from "./specialist";

export const SPECIALISTS: Specialist[] = [byPacking, byPooling, bySecants];
