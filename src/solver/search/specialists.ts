import { bySecants } from "../risk/secants";
import { byPacking } from "../sure/byPacking";
import { byPooling } from "../sure/byPooling";
import type { Specialist } from "./specialist";

export const SPECIALISTS: Specialist[] = [byPacking, byPooling, bySecants];
