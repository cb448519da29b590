import { groupBy } from "../../src/sheet/sequence";
import { notModelled, Refusal } from "./errors";
import { existing } from "./objects/members";
import type { Twists } from "./platforms";

const ACTION = { instantiate: 1, query: 2, method: 3, setProperty: 4, trace: 5 };
const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6, nullObject: 7 };
const PAYLOAD_LIMIT = 5_000_000;

let referenceCount = 0;

export function refused({ code, message }: Refusal, details = {}) {
  return { Error: { Code: code, Message: message, HttpStatusCode: 400, ...details } };
}

/**
 * Answers what one `context.sync()` sends: actions, in order, on objects that paths lead to.
 * As in Excel, the first failure ends the batch and the actions before it stay done.
 */
export function answerBatch(request: string, { root, services, references, beforeAction, twists }) {
  if (Buffer.byteLength(request) > PAYLOAD_LIMIT) return refused(new Refusal("RequestPayloadSizeLimitExceeded"));
  const { Actions, ObjectPaths } = JSON.parse(request);
  const objects = new Map();
  const { get, set, query } = accessors(twists);

  function follow(id) {
    // A path such as Worksheets.Add has an effect, so each is followed once.
    if (!objects.has(id)) objects.set(id, step(ObjectPaths[id]));
    return objects.get(id);
  }
  function step({ ObjectPathType, ParentObjectPathId, Name, ArgumentInfo }) {
    if (ObjectPathType === PATH.root) return root;
    if (ObjectPathType === PATH.service) return services[Name] ?? notModelled(Name);
    if (ObjectPathType === PATH.reference) return existing(references.get(Name));
    const parent = ObjectPathType === PATH.nullObject ? null : follow(ParentObjectPathId);
    if (parent === null) return null;
    if (ObjectPathType === PATH.property) return get(parent, Name);
    return get(parent, ObjectPathType === PATH.indexer ? "GetItem" : Name)(...argumentsOf(ArgumentInfo));
  }
  function argumentsOf({ Arguments = [], ReferencedObjectPathIds = [] } = {}) {
    return Arguments.map((value, i) => (ReferencedObjectPathIds[i] ? follow(ReferencedObjectPathIds[i]) : value));
  }
  function perform({ ActionType, ObjectPathId, Name, ArgumentInfo, QueryInfo }) {
    if (ActionType === ACTION.trace) return null;
    const object = follow(ObjectPathId);
    const values = argumentsOf(ArgumentInfo);
    if (ActionType === ACTION.instantiate) return object && identity(object);
    if (ActionType === ACTION.query) return object && query(object, QueryInfo.Select, QueryInfo);
    if (ActionType === ACTION.setProperty) return set(existing(object), Name, values[0]);
    if (ActionType !== ACTION.method) return notModelled(`action type ${ActionType}`);
    if (Name === "_RemoveReference") return void references.delete(values[0]);
    if (Name !== "_KeepReference") return get(existing(object), Name)(...values);
    if (object) references.set((object._ReferenceId ??= `reference-${++referenceCount}`), object);
    return null;
  }

  const Results = [];
  const TraceIds = [];
  for (const [ActionIndex, action] of Actions.entries()) {
    try {
      beforeAction((action.ActionType === ACTION.instantiate ? ObjectPaths[action.ObjectPathId] : action).Name);
      Results.push({ ActionId: action.Id, Value: perform(action) ?? null });
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { ...refused(error, { Location: action.Name, ActionIndex }), ProcessedResults: { Results }, TraceIds };
    }
  }
  const tooLarge = Buffer.byteLength(JSON.stringify(Results)) > PAYLOAD_LIMIT;
  return tooLarge ? refused(new Refusal("ResponsePayloadSizeLimitExceeded")) : { Results, TraceIds };
}

function identity({ Id, _Id, _ReferenceId }) {
  return { Id, _Id, _ReferenceId };
}

function accessors(twists: Twists) {
  function twisted(object, member: string, value) {
    const twist = twists[`${object.typeName}.${member}`];
    return twist ? twist(value, object) : value;
  }
  function get(object, member: string) {
    const value = object[member];
    return value === undefined ? notModelled(`${object.typeName}.${member}`) : twisted(object, member, value);
  }
  function set(object, property: string, value) {
    if (!Object.getOwnPropertyDescriptor(object, property)?.set) notModelled(`setting ${object.typeName}.${property}`);
    object[property] = twisted(object, `${property}=`, value);
  }
  function query(object, paths: string[], { Skip = 0, Top = Infinity } = {}) {
    if (!paths?.length) notModelled("load() without a list of properties");
    if (object.items && paths[0] !== "count") {
      return {
        _Items: get(object, "items")()
          .slice(Skip, Skip + Top)
          .map((item) => query(item, paths)),
      };
    }
    const answer = identity(object);
    const steps = paths.map((path) => path.split("/"));
    for (const [first, alike] of groupBy(steps, ([step]) => step)) {
      const member = first[0].toUpperCase() + first.slice(1);
      if (member === "IsNullObject") continue;
      const [value, rests] = [get(object, member), alike.map((each) => each.slice(1).join("/")).filter(Boolean)];
      answer[member] = rests.length > 0 ? query(value, rests) : value;
    }
    return answer;
  }
  return { get, set, query };
}
