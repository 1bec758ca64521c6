// A well-formed address as Hibernate Validator sees it. The specification leaves that to the provider.

const MAX_LOCAL_PART = 64;
const MAX_DOMAIN = 255;
const MAX_LABEL = 63;

const WORD = /[\w!#$%&'*+/=?^`{|}~\u0080-\uffff-]+|"(?:[\w!#$%&'*.(),<>[\]:; @+/=?^`{|}~\u0080-\uffff-]|\\[\\"])+"/;
const LABEL = /^(?!-)[\w!#$%&'*+/=?^`{|}~\u0080-\uffff-]+(?<!-)$/;

let localPart: RegExp | undefined;

function isAddressLiteral(domain: string): boolean {
  if (/^\[\d{1,3}(?:\.\d{1,3}){3}\]$/.test(domain)) return true;
  const address = /^\[IPv6:([\da-f:.]+)\]$/i.exec(domain)?.[1];
  return address !== undefined && URL.canParse(`http://[${address}]`);
}

export function isEmail(text: string): boolean {
  const at = text.lastIndexOf("@");
  const domain = text.slice(at + 1);
  if (at < 0 || at > MAX_LOCAL_PART || domain.length > MAX_DOMAIN) return false;
  localPart ??= new RegExp(`^(?:${WORD.source})(?:\\.(?:${WORD.source}))*$`);
  if (!localPart.test(text.slice(0, at))) return false;
  return isAddressLiteral(domain) || domain.split(".").every((label) => label.length <= MAX_LABEL && LABEL.test(label));
}
