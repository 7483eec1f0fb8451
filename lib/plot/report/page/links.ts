// How an address names an event: `#event=ID`, with `&nth=2` for the second event of that id.

type Rows = readonly { id: string }[];

export function linkTo(rows: Rows, row: number): { event: string; nth?: string } {
  const { id } = rows[row];
  let nth = 1;
  for (let earlier = 0; earlier < row; earlier++) if (rows[earlier].id === id) nth++;
  return { event: id, nth: nth > 1 ? String(nth) : undefined };
}

export function linkedRow(rows: Rows, address: URLSearchParams): number | undefined {
  const id = address.get("event");
  let nth = Number(address.get("nth") ?? 1);
  const row = rows.findIndex((each) => each.id === id && --nth === 0);
  return row < 0 ? undefined : row;
}

/** Earlier reports wrote `#event-N` for the Nth row. What is no row's number is taken as an id. */
export function fromOldLink(
  rows: Rows,
  address: URLSearchParams,
): ReturnType<typeof linkTo> | void {
  const name = /^event-(.+)$/.exec([...address.keys()][0])?.[1];
  if (name === undefined) return;
  return /^[1-9]\d*$/.test(name) && +name <= rows.length
    ? linkTo(rows, +name - 1)
    : { event: name };
}
