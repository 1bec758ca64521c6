// A well-formed address as Hibernate Validator sees it. The specification leaves that to the provider.

const MAX_LOCAL_PART = 64;
const MAX_LABEL = 63;
const MAX_DOMAIN = 255;
const IPV6_GROUPS = 8;

// With the flag u a character beyond U+FFFF is outside these ranges, as it is in Java.
const WORD = /[\w!#$%&'*+/=?^`{|}~\u0080-\uffff-]+|"(?:[\w!#$%&'*.(),<>[\]:; @+/=?^`{|}~\u0080-\uffff-]|\\[\\"])+"/u;
const LABEL = /^(?!-)[\w!#$%&'*+/=?^`{|}~\u0080-\uffff-]+(?<!-)$/u;
/** IDNA also ends a label at the full stops of East Asian scripts. */
const FULL_STOP = /[.\u3002\uff0e\uff61]/;

const IPV4 = /^\[\d{1,3}(?:\.\d{1,3}){3}\]$/;
const WITH_ZONE = /^fe80:(?::[\da-f]{0,4}){0,4}%[\da-z]+$/i;
const WITH_IPV4 =
  /^(?:::(?:ffff(?::0{1,4})?:)?|(?:[\da-f]{1,4}:){1,4}:)(?:(?:25[0-5]|(?:2[0-4]|1?\d)?\d)(?:\.(?!$)|$)){4}$/i;

let localPart: RegExp | undefined;

function isIpv6(address: string): boolean {
  if (WITH_ZONE.test(address) || WITH_IPV4.test(address)) return true;
  const halves = address.split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const isWhole = halves.length === 1 ? groups.length === IPV6_GROUPS : groups.length < IPV6_GROUPS;
  return halves.length <= 2 && isWhole && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isAddressLiteral(domain: string): boolean {
  const address = /^\[IPv6:(.+)\]$/i.exec(domain)?.[1];
  return address === undefined ? IPV4.test(domain) : isIpv6(address);
}

/** `Infinity` for a label that has no ASCII form. */
function asciiLengthOf(label: string): number {
  if (!/[\u0080-\uffff]/.test(label)) return label.length || Infinity;
  try {
    // An address may have signs that end a URL's host. The second label keeps digits from being taken for an address.
    return new URL(`http://${label.replace(/[#%/?^|]/g, "-")}.a`).hostname.length - ".a".length || Infinity;
  } catch {
    return Infinity;
  }
}

function fitsInDns(domain: string): boolean {
  const labels = domain.split(FULL_STOP);
  // A last full stop stands for the root, which has no name.
  const endsInRoot = labels.length > 1 && labels.at(-1) === "";
  const lengths = (endsInRoot ? labels.slice(0, -1) : labels).map(asciiLengthOf);
  const total = lengths.reduce((sum, length) => sum + length, labels.length - 1);
  return total <= MAX_DOMAIN && lengths.every((length) => length <= MAX_LABEL);
}

export function isEmail(text: string): boolean {
  const at = text.lastIndexOf("@");
  const domain = text.slice(at + 1);
  if (at < 0 || at > MAX_LOCAL_PART || domain.length > MAX_DOMAIN) return false;
  localPart ??= new RegExp(`^(?:${WORD.source})(?:\\.(?:${WORD.source}))*$`, "u");
  if (!localPart.test(text.slice(0, at))) return false;
  return (domain.split(".").every((label) => LABEL.test(label)) || isAddressLiteral(domain)) && fitsInDns(domain);
}
