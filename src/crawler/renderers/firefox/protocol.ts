// The types of WebDriver BiDi, which are generated from its specification.
import type { Commands, Event } from "webdriver-bidi-protocol";

/** With the text of each enum in its place, so that nothing of the package is needed when the code runs. */
type Plain<T> = T extends string ? `${T}` : T extends object ? { [Key in keyof T]: Plain<T[Key]> } : T;

export type Parameters<Method extends keyof Commands> = Plain<Commands[Method]["params"]>;
export type Result<Method extends keyof Commands> = Plain<Commands[Method]["returnType"]>;
export type News<Method extends Event["method"]> = Plain<Extract<Event, { method: Method }>["params"]>;

export type Send = <Method extends keyof Commands>(
  method: Method,
  params: Parameters<Method>,
) => Promise<Result<Method>>;
export type Post = <Method extends keyof Commands>(method: Method, params: Parameters<Method>) => void;
export type On = <Method extends Event["method"]>(method: Method, listener: (news: News<Method>) => unknown) => void;

export type Sent = News<"network.beforeRequestSent">;
export type Header = Sent["request"]["headers"][number];
export type RemoteValue = News<"script.message">["data"];
