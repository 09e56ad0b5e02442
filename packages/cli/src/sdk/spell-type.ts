import ts from 'typescript';

/** A type that holds itself is cut off here. */
const MAX_DEPTH = 12;

const keyOf = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name));

/** Writes a type out in full, as it is once it has been through JSON, so that it names nothing of the server's. */
export function spellType(checker: ts.TypeChecker, type: ts.Type, trail: ts.Type[] = []): string {
  const inner = (part: ts.Type): string => spellType(checker, part, [...trail, type]);
  if (type.aliasSymbol?.name === 'JsonValue') return 'sdk.JsonValue';
  if (type.flags & ts.TypeFlags.Any || trail.includes(type) || trail.length > MAX_DEPTH) return 'unknown';
  if (type.flags & ts.TypeFlags.BigIntLike || type.getSymbol()?.name === 'Date' || type.getSymbol()?.name === 'Decimal')
    return 'string';
  if (type.flags & ts.TypeFlags.Boolean) return 'boolean';
  if (type.isStringLiteral() || type.isNumberLiteral()) return JSON.stringify(type.value);
  if (type.isUnion()) return `(${[...new Set(type.types.map(inner))].join(' | ')})`;
  const branded = type.isIntersection() ? type.types.find((part) => !(part.flags & ts.TypeFlags.Object)) : undefined;
  if (branded) return inner(branded);
  if (!(type.flags & ts.TypeFlags.Object) && !type.isIntersection()) return checker.typeToString(type);
  if (checker.isArrayLikeType(type)) {
    const items = checker.getTypeArguments(type as ts.TypeReference).map(inner);
    return checker.isTupleType(type) ? `[${items.join(', ')}]` : `${items[0] ?? 'unknown'}[]`;
  }
  const members = [
    ...checker
      .getPropertiesOfType(type)
      .filter((member) => !(member.flags & ts.SymbolFlags.Method))
      .map(
        (member) =>
          `${keyOf(member.name)}${member.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${inner(checker.getTypeOfSymbol(member))}`,
      ),
    ...checker
      .getIndexInfosOfType(type)
      .map((index) => `[key: ${checker.typeToString(index.keyType)}]: ${inner(index.type)}`),
  ];
  return `{ ${members.join('; ')} }`;
}
