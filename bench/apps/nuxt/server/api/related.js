import { others } from "../../../catalogue.mjs";

export default defineEventHandler((event) => others(Number(getQuery(event).id), 6, 31));
