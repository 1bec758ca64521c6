import { defineClass, t } from "polymapper";
import { Author } from "./author.js";

export class Book {
  author!: Author;
}
defineClass(Book, { properties: { author: t.lazy(() => Author) } });
