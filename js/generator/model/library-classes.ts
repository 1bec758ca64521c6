// The classes of libraries that services send, as Java of our own that has the same JSON.
import { classChainOf } from "../java/inheritance.js";
import type { TypeDeclaration } from "../java/syntax.js";

/** Stands in the positions of these declarations, in place of a file's path. */
export const LIBRARY_FILE = "<library>";

/** In the Java below: one value, or a list of them. */
export const ONE_OR_MANY = "polymapper.OneOrMany";

export interface LibraryPackage {
  readonly name: string;
  /** Each field is a property. One of a reference type is left out of JSON while it is null, unless it is `@Always`. */
  readonly java: string;
  /** For a class of `java`, the other qualified names that have its JSON. */
  readonly aliases?: Readonly<Record<string, string>>;
}

/** A library's versions and settings differ in what they write, and nothing that they write is to be lost. */
const REST = "@JsonAnyGetter @JsonAnySetter Map<String, Object> otherProperties = new LinkedHashMap<>();";

export const LIBRARY_PACKAGES: readonly LibraryPackage[] = [
  {
    name: "org.springframework.data.domain",
    java: `
      /** Spring Data's \`Slice\`. */
      class Slice<T> {
        List<T> content;
        Integer number, size, numberOfElements;
        Boolean first, last, empty;
        Object pageable, sort;
        ${REST}
      }
      /** Spring Data's \`Page\`. With \`VIA_DTO\`, the service sends its numbers in \`page\`. */
      class Page<T> extends Slice<T> {
        Long totalElements;
        Integer totalPages;
        org.springframework.data.web.PageMetadata page;
      }`,
    aliases: { Slice: "org.springframework.data.domain.SliceImpl", Page: "org.springframework.data.domain.PageImpl" },
  },
  {
    name: "org.springframework.data.web",
    java: `
      /** Spring Data's \`PagedModel\`. */
      class PagedModel<T> { List<T> content; PageMetadata page; }
      class PageMetadata { long size, number, totalElements, totalPages; }`,
    aliases: {
      PageMetadata:
        "org.springframework.data.web.PagedModel.PageMetadata org.springframework.hateoas.PagedModel.PageMetadata",
    },
  },
  {
    name: "org.springframework.http",
    java: `
      /** Spring's \`ProblemDetail\`, the body of an \`application/problem+json\`. */
      @JsonInclude(JsonInclude.Include.NON_EMPTY)
      class ProblemDetail {
        @Always String type, title;
        int status;
        @Always String detail, instance;
        @JsonAnyGetter @JsonAnySetter Map<String, Object> properties = new LinkedHashMap<>();
      }`,
  },
  {
    name: "org.springframework.hateoas",
    java: `
      /** A link of Spring HATEOAS. In HAL its relation is its key, so it has no \`rel\`. */
      class Link {
        String rel, href, hreflang, media, title, type, deprecation, profile, name;
        Boolean templated;
        ${REST}
      }
      /** Spring HATEOAS's \`RepresentationModel\`. HAL has \`_links\` and \`_templates\`, and plain JSON has \`links\`. */
      class RepresentationModel {
        List<Link> links;
        @JsonProperty("_links") Map<String, ${ONE_OR_MANY}<Link>> _links;
        @JsonProperty("_templates") Object _templates;
      }
      class EntityModel<T> extends RepresentationModel { @JsonUnwrapped T content; }
      class CollectionModel<T> extends RepresentationModel {
        List<T> content;
        @JsonProperty("_embedded") Map<String, List<T>> _embedded;
      }
      class PagedModel<T> extends CollectionModel<T> { org.springframework.data.web.PageMetadata page; }
      class SlicedModel<T> extends CollectionModel<T> { SliceMetadata page; }
      class SliceMetadata { long size, number; }`,
  },
  {
    name: "java.lang",
    java: `
      /** An exception of Java's, as Jackson writes it. */
      class Throwable {
        @Always Throwable cause;
        @Always List<StackTraceElement> stackTrace = new ArrayList<>();
        @Always String message;
        @Always List<Throwable> suppressed = new ArrayList<>();
        @Always String localizedMessage;
        ${REST}
      }
      class StackTraceElement {
        @Always String classLoaderName, moduleName, moduleVersion, methodName, fileName;
        int lineNumber;
        boolean nativeMethod;
        @Always String className;
        ${REST}
      }`,
    aliases: {
      Throwable: `java.lang.Exception java.lang.RuntimeException java.lang.Error java.lang.IllegalArgumentException
        java.lang.IllegalStateException java.lang.UnsupportedOperationException java.io.IOException
        java.io.UncheckedIOException java.util.NoSuchElementException`,
    },
  },
];

export function isLibraryClass(declaration: TypeDeclaration | undefined): boolean {
  return declaration?.position.file === LIBRARY_FILE;
}

export function isThrowable(declaration: TypeDeclaration): boolean {
  return classChainOf(declaration).some(({ qualifiedName }) => qualifiedName === "java.lang.Throwable");
}
