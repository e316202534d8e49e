import { others } from "../../../../catalogue.mjs";

export const GET = ({ nextUrl }) => Response.json(others(Number(nextUrl.searchParams.get("id")), 6, 31));
