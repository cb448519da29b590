import { areaAddress } from "../../sheet/address";
import type { Area } from "../../sheet/port";
import { definedName } from "../../reading/inputs/inputs";
import type { InputName } from "../../reading/inputs/inputs";
import { usePane } from "../paneContext";

/** The ways to say where an input is. A plan of names gets a name, and any other an answer. Neither changes a cell. */
export function useInputChoice(input: InputName) {
  const { session, live } = usePane();
  const isNamed = () => live !== null && ["names", "nothing"].includes(session.state.reading?.origin ?? "nothing");

  const pointAt = (find: () => Promise<Area | null>) =>
    session.edit(async () => {
      const area = await find();
      if (!isNamed()) return session.settle({ set: { [input]: area ? areaAddress(area) : "" } });
      await session.bind(definedName(input), area);
      // An earlier choice would outrank the name.
      if (session.state.choices.set?.[input] !== undefined) session.settle({ set: { [input]: undefined } });
    });

  return {
    /** A number, a range or a column, as `Choices.set` takes it. */
    give: (value: string) => session.choose({ set: { [input]: value } }),
    giveSelection: live && (() => pointAt(() => live.selectedArea())),
    stopUsing: () => pointAt(() => Promise.resolve(null)),
  };
}
