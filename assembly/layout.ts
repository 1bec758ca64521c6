// Everything that the core and the facade must agree on. Both import this file, so it holds only plain constants.
// Offsets are in bytes, and a field is an i32 unless it says otherwise.

/** A pool and its mapper may come from two copies of the library. Count this up with each change to this file. */
export const LAYOUT_VERSION = 7;

// ---- Slots ---------------------------------------------------------------------------------------------------------
// A value is one slot: a double, or a low and a high i32. Which, and what they mean, follows from its node's kind.
// A high word from TAG_FIRST up is a NaN that no parsed number has, so the tags fit beside every kind.
// Slots refer to each other by their index in the region, so they can be copied to another thread as they are.
// A parallel table has each slot's offset in the input.

export const SLOT_SIZE = 8;
export const TAG_FIRST = 0x7ff80000;
export const TAG_ABSENT = 0x7ff80001;
export const TAG_NULL = 0x7ff80002;
/** Well-formed JSON that the core leaves to the facade, such as "42" for an integer. Low: the address of its end. */
export const TAG_TOKEN = 0x7ff80003;
/** A value that is not in the spelling of its node. Low: the slot that the node's content has read it into. */
export const TAG_OTHER_SPELLING = 0x7ff80004;
/** With SCAN_RECOVERS: a value that has been passed over. Low: the slot of its fault. */
export const TAG_FAULT = 0x7ff80005;

// An untyped value is a run of slots in the order of the input. Each is a double or has a tag.
export const TAG_FALSE = 0x7ff80006;
export const TAG_TRUE = 0x7ff80007;
/** The next slot is the string. */
export const TAG_STRING = 0x7ff80008;
/** Low: how many elements follow. */
export const TAG_ARRAY = 0x7ff80009;
/** The same for an array of nothing but doubles. */
export const TAG_DOUBLES = 0x7ff8000a;
/** Low: its last key, which names its shape. A value follows for each key of the shape. */
export const TAG_OBJECT = 0x7ff8000b;
/** The same, and then a slot that counts the other members, and a key slot and a value for each of them. */
export const TAG_OPEN_OBJECT = 0x7ff8000c;
/**
 * A number that may not be spelled as JavaScript prints it. Low: its index in its container `<< SCALE_BITS`, and how many
 * digits follow its point. The next slot is its double or, if that count is 0, its token.
 */
export const TAG_SPELLED_NUMBER = 0x7ff8000d;
export const SCALE_BITS = 4;
/** A key slot is a string or has this tag. Low: the number of a learned key. */
export const TAG_KEY = 0x7ff8000e;

// Text is unescaped into two arenas, ASCII and UTF-16, which are cut into chunks. A string's high word is
// `chunk << CHUNK_BITS | start` and its low word is its end, both in units from the start of the chunk.
export const CHUNK_BITS = 11;
/** A chunk with more than one string is smaller than this, which bounds what a kept `substring` keeps alive. */
export const CHUNK_LIMIT = 2048;
/** An entry of the chunk table has two addresses. One that starts at 0 ends the table. */
export const CHUNK_START = 0;
export const CHUNK_END = 4;
export const CHUNK_SIZE = 8;
/** Chunks 0 and 1 always exist: the first of each arena. */
export const FIRST_WIDE_CHUNK = 1;

// ---- Nodes ---------------------------------------------------------------------------------------------------------
// A table belongs to one type, and starts with that type's node. It has the nodes of the scalars and containers in the
// type, and links to the tables of other classes, hierarchies and large enums.

/** Slot: a string. */
export const KIND_STRING = 0;
/** Slot: a double. */
export const KIND_DOUBLE = 1;
/** Low: 0 or 1. */
export const KIND_BOOLEAN = 2;
/** Low: the integer. */
export const KIND_INT = 3;
/** Slot: a double that holds a safe integer. */
export const KIND_LONG = 4;
/** Slot: the text of an integer, as a string. */
export const KIND_BIG_INTEGER = 5;
/** Slot: the text of a number, as a string. */
export const KIND_DECIMAL = 6;
/** Low: the index of the constant. */
export const KIND_ENUM = 7;
/** Slot: a token, which is read once its type is known. */
export const KIND_DEFERRED = 8;
/** The kinds up to here are leaves: they need no slot but their own. */
export const LAST_LEAF_KIND = 8;
/** Slot: what the SPELLING_* in its flags says. Its content is the node for any other spelling. */
export const KIND_SPELLED = 9;
/** Low: the first slot of its record, which has one slot for each property. High: 0 or RECORD_IS_PACKED. */
export const KIND_OBJECT = 10;
/** Low: the first element. High: their number. */
export const KIND_ARRAY = 11;
/** Low: the first entry, which is a key slot and a value slot. High: the number of entries. */
export const KIND_MAP = 12;
/** Low: the slot of the value. High: the index of its subtype. */
export const KIND_POLYMORPHIC = 13;
/** Low: the slot of the value. High: its SHAPE_*. */
export const KIND_SHAPES = 14;
/** Low: the first slot of its run. Its content is how many bytes a number may have before it stays a token, or ANY_SIZE. */
export const KIND_UNTYPED = 15;
/** Any number is read as a double, however it is spelled. */
export const ANY_SIZE = -1;
/** An object whose JSON is an array. */
export const KIND_TUPLE = 16;
/** Stands for the first node of another table. */
export const KIND_LINK = 17;
/** The kinds from here on are only those of properties. This one has no slot. */
export const KIND_SKIP = 18;
/** A property that is an error, because the class ignores it. */
export const KIND_REFUSED = 19;
/** A property whose `null` leaves an earlier value in place. */
export const KIND_SKIPS_NULL = 20;
/** A property that holds an external type id. Of two ids, the first decides. */
export const KIND_KEEPS_FIRST_ID = 21;

/**
 * A packed record starts with an absent slot, whose low word counts the properties that are present. Their slots follow,
 * and then an i32 for each of them: the index that it would have in the whole record, in ascending order.
 */
export const RECORD_IS_PACKED = 1;

export const NODE_KIND = 0;
/** The facade's id for the plan behind this node, to word errors with. */
export const NODE_PLAN = 4;
/** The element's node for an array, the value's for a map, and a name table for an enum, object or hierarchy. */
export const NODE_CONTENT = 8;
export const NODE_FLAGS = 12;
export const NODE_SIZE = 16;
/** A flag for any node that takes no string of its own: a blank string is read as `null`. */
export const NODE_BLANK_IS_NULL = 128;
/** A flag for the node of a number: a string that has a plain decimal is read as that number. */
export const NODE_ACCEPTS_QUOTES = 64;

/** The keys of the other table, and of the link's own. */
export const LINK_KEY = 16;
export const LINK_OWNER = 20;
/** The core keeps the other table's address in the content, and here what tells whether that still holds. */
export const LINK_EPOCH = 24;
export const LINK_SIZE = 28;

// The spellings in which Jackson writes Java's types. Types carry these numbers from one copy of the library to
// another, so none is ever changed. Unless it says otherwise, the slot is the text as a string.
/** In lower case. */
export const SPELLING_UUID = 1;
export const SPELLING_DATE = 2;
/** With seconds, and a fraction that does not end in a zero. */
export const SPELLING_TIME = 3;
export const SPELLING_DATE_TIME = 4;
export const SPELLING_UTC_DATE_TIME = 5;
/** In UTC, with a fraction in groups of three digits. */
export const SPELLING_INSTANT = 6;
/** A positive one, in hours, minutes and seconds. */
export const SPELLING_DURATION = 7;
/** A number that `BigDecimal.toString` leaves as it is. */
export const SPELLING_DECIMAL = 8;
/** Slot: the double with the fewest digits that rounds to the same float as the number does. */
export const SPELLING_FLOAT = 9;
/** Slot: a double, from an integer or from an ISO date, with or without a time and an offset. */
export const SPELLING_EPOCH_MILLISECONDS = 10;
/** Slot: an i64, from an integer that is small enough for its high word to be no tag. */
export const SPELLING_LONG = 11;
/** SPELLING_EPOCH_MILLISECONDS, where a text without an offset is not in UTC. */
export const SPELLING_ZONED_MILLISECONDS = 12;

export const ARRAY_ACCEPTS_SINGLE = 1;

export const OBJECT_IGNORES_UNKNOWN = 1;
export const OBJECT_NEEDS_EXTERNAL_VALUES = 2;
/** Its record is never packed, because the core fills one of its slots afterwards. */
export const OBJECT_STAYS_WHOLE = 4;
export const OBJECT_RECORD_SIZE = 16;
/** The node of the values that the any-setter takes, or 0. They are stored as a map. */
export const OBJECT_ANY_NODE = 20;
export const OBJECT_ANY_SLOT = 24;
/** A linked list of EXTERNAL_*, or 0. */
export const OBJECT_EXTERNALS = 28;
/** For a tuple: the name entry of each element, or 0 for one that is passed over. */
export const OBJECT_ELEMENTS = 32;
export const OBJECT_ELEMENT_COUNT = 36;
export const OBJECT_SIZE = 40;

export const EXTERNAL_NODE = 0;
/** NODE_PLAN stands here too. */
export const EXTERNAL_VALUE_SLOT = 8;
export const EXTERNAL_ID_SLOT = 12;
export const EXTERNAL_NEXT = 16;
export const EXTERNAL_SIZE = 20;

/** `["id", value]` is read as well. */
export const HIERARCHY_ACCEPTS_ARRAY = 1;
/** An array or an object in the type property is an error. */
export const HIERARCHY_REFUSES_MALFORMED_ID = 2;
export const HIERARCHY_PLACEMENT = 16;
/** A name table with the one name of the type property. */
export const HIERARCHY_PROPERTY = 20;
/** An array of VARIANT_*. */
export const HIERARCHY_VARIANTS = 24;
export const HIERARCHY_VARIANT_COUNT = 28;
/** What to read without an id, with an unknown one, and for `{}` when deducing: a variant's index or a CHOICE_*. */
export const HIERARCHY_IF_MISSING = 32;
export const HIERARCHY_IF_UNKNOWN = 36;
export const HIERARCHY_IF_EMPTY = 40;
export const HIERARCHY_SIZE = 44;

export const PLACEMENT_PROPERTY = 0;
export const PLACEMENT_WRAPPER_OBJECT = 1;
export const PLACEMENT_WRAPPER_ARRAY = 2;
/** A name's value is the address of a bit set of the variants that have it. */
export const PLACEMENT_DEDUCTION = 3;
/** The first name in the table that the object has decides. */
export const PLACEMENT_PRESENT_PROPERTY = 4;

export const CHOICE_FAIL = -1;
export const CHOICE_NULL = -2;

export const VARIANT_NODE = 0;
/** The offset in the subtype's name table of the property that gets an id which stands outside the object, or 0. */
export const VARIANT_ID_ENTRY = 4;
/** 1 if the node is an object that does not see the type property. */
export const VARIANT_HIDES_ID = 8;
export const VARIANT_SIZE = 16;

/** A shapes node's content is an array of nodes, or 0s, in this order. */
export const SHAPE_STRING = 0;
export const SHAPE_NUMBER = 1;
export const SHAPE_BOOLEAN = 2;
export const SHAPE_ARRAY = 3;
export const SHAPE_OBJECT = 4;

// ---- Name tables: properties, type ids and enum constants ----------------------------------------------------------

export const NAMES_COUNT = 0;
export const NAMES_FOLD_CASE = 4;
/** An open-addressed hash table of entry addresses, which the core fills. It is at most half full. */
export const NAMES_BUCKETS = 8;
export const NAMES_BUCKET_MASK = 12;
/** For ids and constants: the entry that was found last time. Never 0. */
export const NAMES_GUESS = 16;
/** For properties: the prediction of an object's first member, and that after a first member that has no entry. */
export const NAMES_FIRST_PREDICTION = 64;
export const NAMES_LATER_PREDICTION = 128;
/** There is always room for one entry, so an empty table has a guess that cannot match. */
export const NAMES_ENTRIES = 192;
/** Each prediction is one line of the CPU's cache. */
export const NAMES_ALIGNMENT = 64;

// A prediction is what the core has learned about the member that comes next; see scan/fast-path.ts. A name entry
// starts with the prediction of the member after it.
/** The expected key: up to 32 bytes. */
export const PREDICTION_KEY = 0;
/** The entry that came next last time. */
export const PREDICTION_ENTRY = 32;
export const PREDICTION_KEY_SIZE = 36;
/** An i64 with a bit for each byte after the expected key, or 0 if there is none. */
export const PREDICTION_IGNORED = 40;
/** Copies of that entry's NAME_KIND and of its node's SPELLING_*, as u16s, and of its NAME_VALUE. */
export const PREDICTION_KIND = 48;
export const PREDICTION_SPELLING = 50;
export const PREDICTION_SLOT = 52;
/** A copy of the node's kind, which saves a dependent load. */
export const NAME_KIND = 60;

/** The first 16 bytes of the name as JSON spells it, quotes included. */
export const NAME_SPELLING_HEAD = 64;
/** One bit for each byte of the head that belongs to the spelling. */
export const NAME_SPELLING_MASK = 80;
export const NAME_SPELLING_SIZE = 84;
export const NAME_SPELLING = 88;
/** For a property, its slot's offset in the record. For an id or a constant, an index. */
export const NAME_VALUE = 92;
/** The name as an arena holds it, padded with zeros to whole words of 8 bytes. */
export const NAME_TEXT = 96;
/** `bytes << 1 | isWide`. */
export const NAME_TEXT_SIZE = 100;
export const NAME_NODE = 104;
export const NAME_SIZE = 128;

// ---- Learned keys: see scan/keys.ts --------------------------------------------------------------------------------

export const MAX_KEYS = 8192;
export const NO_KEY = 0;
/** A key starts with its text, which is ASCII, and its closing quote. */
export const KEY_TEXT_SIZE = 48;
/** Two u8s: the length of the text, and how many keys its shape has. */
export const KEY_LENGTH = 48;
export const KEY_RANK = 49;
/** Three u16s: the key before it, and those that came after it last time, in an untyped object and in a map. */
export const KEY_PARENT = 50;
export const KEY_NEXT = 52;
export const KEY_NEXT_LONE = 54;
/** An i64 with a bit for each byte after the closing quote. */
export const KEY_IGNORED = 56;
export const KEY_SIZE = 64;

// ---- A mapper: its limits and its type cache -----------------------------------------------------------------------

/** Three f64 counters. */
export const MAPPER_HITS = 0;
export const MAPPER_MISSES = 8;
export const MAPPER_EVICTIONS = 16;
export const MAPPER_CACHE_SIZE = 24;
export const MAPPER_CACHE_CAPACITY = 28;
export const MAPPER_MAX_DEPTH = 32;
export const MAPPER_MAX_NUMBER_LENGTH = 36;
export const MAPPER_MAX_STRING_LENGTH = 40;
/** The rest belongs to the type cache. */
export const MAPPER_PRIVATE = 48;

// ---- A workspace: the memory of one read ---------------------------------------------------------------------------
// The facade lays out the regions and writes their addresses here; the core writes the results.

export const WORK_INPUT = 0;
export const WORK_ASCII = 4;
export const WORK_WIDE = 8;
export const WORK_CHUNKS = 12;
export const WORK_EXTENTS = 16;
export const WORK_SLOTS = 20;
export const WORK_SLOTS_END = 24;
export const WORK_OFFSETS = 28;
/** A list of SPAN_* and its end, for SCAN_SPANS. */
export const WORK_SPANS = 32;
export const WORK_SPANS_END = 36;
/** For SCAN_UNITS. */
export const WORK_UNITS = 40;
/** Where a scan has left the slots, the arenas and the chunk table. `scanPart` goes on from there. */
export const WORK_SLOTS_TOP = 44;
export const WORK_ASCII_TOP = 48;
export const WORK_WIDE_TOP = 52;
export const WORK_CHUNK_COUNT = 56;
/** What the core keeps of the input from `scan` to `scanPart`. */
export const WORK_INPUT_SIZE = 60;
export const WORK_FLAGS = 64;
export const WORK_HAS_EXTENTS = 68;
export const WORK_SIZE = 128;

/** Every region is followed by this many spare bytes, for vector loads and stores that run past the end. */
export const PADDING = 128;
/** The table of extents has one entry of two i32s for each block of input. */
export const EXTENT_BLOCK_BITS = 6;

// ---- A scan and its results ----------------------------------------------------------------------------------------

/** The input came from a string, whose lone surrogates are encoded like any other unit. */
export const SCAN_ALLOWS_SURROGATES = 1;
export const SCAN_ALLOWS_TRAILING = 2;
/** The input is a batch of documents: one on each line that is not blank, or one in each span. */
export const SCAN_LINES = 4;
export const SCAN_SPANS = 8;
/** The input is still to be made from the UTF-16 at WORK_UNITS, as tokens/units.ts says. */
export const SCAN_UNITS = 16;
/** A blank span is a document too, and so a fault. */
export const SCAN_KEEPS_BLANKS = 32;
/** A value that does not fit its node is listed in ITEM_FAULTS and passed over. Any other error still ends the scan. */
export const SCAN_RECOVERS = 64;
/** The facade decodes the ASCII arena as Latin-1, so text that fits that goes there too. */
export const SCAN_KEEPS_LATIN1 = 128;
/** Wide records are packed. */
export const SCAN_PACKS = 256;

/** Offsets into the input. */
export const SPAN_START = 0;
export const SPAN_END = 4;
export const SPAN_SIZE = 8;

// Each document gets an item: the slot of its root value, and then these fields. The first item is at slot 0.
// A batch is a linked list of items. Its last one has no document.
/** STATUS_OK or an ERROR_*. */
export const ITEM_STATUS = 8;
export const ITEM_ERROR_AT = 12;
/** The NODE_PLAN of an error that has a node. */
export const ITEM_ERROR_PLAN = 16;
/** The rest is for batches. The slot of the next item, or 0 in the last. */
export const ITEM_NEXT = 20;
/** Offsets into the input. */
export const ITEM_START = 24;
export const ITEM_END = 28;
/** How many lines or spans come before it. */
export const ITEM_ORDINAL = 32;
/** The slot of the first fault, or 0. A fault is an item too, and this field of it leads to the next. */
export const ITEM_FAULTS = 36;
export const ITEM_SIZE = 40;

export const STATUS_OK = 0;
/** The root's table is not resident: load it, and scan again. */
export const STATUS_NOT_CACHED = 1;
/** The slots ran out: make the workspace larger, and scan again. */
export const STATUS_FULL = 2;
/** There was no block for a table: make room, and scan again. */
export const STATUS_NO_BLOCK = 3;
/** The learned keys are out of date: call `refreshKeys`, and scan again. */
export const STATUS_STALE_KEYS = -1;

export const FIRST_ERROR = 4;
export const ERROR_EXPECTED_VALUE = 4;
export const ERROR_EXPECTED_NAME = 5;
export const ERROR_EXPECTED_COLON = 6;
export const ERROR_EXPECTED_OBJECT_END = 7;
export const ERROR_EXPECTED_ARRAY_END = 8;
export const ERROR_NUMBER = 9;
export const ERROR_ESCAPE = 10;
export const ERROR_CONTROL_CHARACTER = 11;
export const ERROR_UTF8 = 12;
export const ERROR_TRAILING = 13;
export const ERROR_DEPTH = 14;
export const ERROR_NUMBER_LENGTH = 15;
export const ERROR_STRING_LENGTH = 16;
/** The errors from here on come with the node of the type that was expected. */
export const ERROR_MISMATCH = 17;
export const ERROR_UNKNOWN_PROPERTY = 18;
export const ERROR_IGNORED_PROPERTY = 19;
export const ERROR_MISSING_TYPE_ID = 20;
export const ERROR_UNKNOWN_TYPE_ID = 21;
export const ERROR_MALFORMED_TYPE_ID = 22;
export const ERROR_WRAPPER = 23;
export const ERROR_MISSING_EXTERNAL_VALUE = 24;
export const ERROR_EXTRA_ELEMENT = 25;

/**
 * A tab. `convertValue` writes it after a double beyond 2^53, which may be what `JSON.parse` has made of another integer.
 * A type that promises every digit leaves such a number to the facade, which knows where the input is from.
 */
export const ROUNDED_MARK = 0x09;

// ---- Doubles -------------------------------------------------------------------------------------------------------

/** The leading 128 bits, rounded down, of each power of ten in this range: the low u64, then the high one. */
export const POWER_MIN = -342;
export const POWER_MAX = 324;
export const POWER_SIZE = 16;

// ---- Printing ------------------------------------------------------------------------------------------------------
// The facade writes a document's bytes itself, but for gaps where its strings and doubles go. The core prints those in a
// window of its memory, whose regions are followed by PADDING.

/** Where the gap is among the facade's bytes. */
export const GAP_POSITION = 0;
/** How many of the window's units go into it, or a CONTENT_*. */
export const GAP_CONTENT = 4;
/** An f64. */
export const GAP_DOUBLE = 8;
export const GAP_SIZE = 16;
/** Laid out as by JavaScript's `String`, or by Java's `Double.toString`. */
export const CONTENT_DOUBLE = -1;
export const CONTENT_JAVA_DOUBLE = -2;

export const PRINT_MAX_GAPS = 1024;
export const PRINT_MAX_UNITS = 8192;
export const PRINT_MAX_BYTES = 16384;
export const PRINT_GAPS = 0;
export const PRINT_UNITS = 16512;
export const PRINT_BYTES = 33024;
/** Room for the bytes, for six for each unit, and for 32 for each gap: `-0.0000012345678901234567` has 25. */
export const PRINT_RESULT = 49536;
export const PRINT_WINDOW_SIZE = 147968;
