// The examples. Courses link to them as `#example=ID`, so an id stays.

import { Text } from "@codemirror/state";
import { rangeOf } from "../places.ts";
import type { Program } from "../program.ts";
import evaluation from "./evaluation.sml";
import firstLook from "./first-look.sml";
import firstProgram from "./first-program.sml";
import letPolymorphism from "./let-polymorphism.sml";
import modules from "./modules.sml";
import occursCheck from "./occurs-check.sml";
import typeError from "./type-error.sml";
import valueRestriction from "./value-restriction.sml";

interface Example {
  id: string;
  title: string;
  detail: string;
  text: string;
  /** The explanation that opens with it is about the place where `at` first stands. */
  view: string;
  at: string;
}

const FIRST: Example = {
  id: "first-look",
  title: "A first look",
  detail: "Types, values, tests and an error with its fix",
  text: firstLook,
  view: "why",
  at: "xs\n\nfun twice",
};

export const EXAMPLES: Example[] = [
  FIRST,
  {
    id: "first-program",
    title: "A first program",
    detail: "Functions, printing and a test",
    text: firstProgram,
    view: "why",
    at: "factorial 0",
  },
  {
    id: "type-error",
    title: "A type error and its reason",
    detail: "Two chains of facts, and where they meet",
    text: typeError,
    view: "why",
    at: "count\n  end",
  },
  {
    id: "let-polymorphism",
    title: "Let-polymorphism",
    detail: "Why a let can do what a parameter cannot",
    text: letPolymorphism,
    view: "rewrite",
    at: "pair =",
  },
  {
    id: "value-restriction",
    title: "The value restriction",
    detail: "Why the result of a call has one type",
    text: valueRestriction,
    view: "why",
    at: "wrap =",
  },
  {
    id: "occurs-check",
    title: "The occurs check",
    detail: "A type that would contain itself",
    text: occursCheck,
    view: "equations",
    at: "self =",
  },
  {
    id: "modules",
    title: "Modules",
    detail: "A signature, an abstract type and a functor",
    text: modules,
    view: "why",
    at: "push (x",
  },
  {
    id: "evaluation",
    title: "Evaluation, step by step",
    detail: "A recursive function, one call at a time",
    text: evaluation,
    view: "eval",
    at: "result =",
  },
];

export const FIRST_EXAMPLE = programOf(FIRST);

export function exampleNamed(name: string): Program | undefined {
  const example = EXAMPLES.find(({ id }) => id === name);
  return example && programOf(example);
}

function programOf({ id, text, view, at }: Example): Program {
  const lines = Text.of(text.split(/\r?\n/));
  const from = lines.toString().indexOf(at);
  return { name: id, text, explanation: { view, range: rangeOf(lines, { from, to: from }) } };
}
