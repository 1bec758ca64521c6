import { defineClass, t } from "polymapper";
import { Book } from "./book.js";

export { Book };
export class Author {
  books!: Book[];
}
defineClass(Author, { properties: { books: t.array(t.lazy(() => Book)) } });
