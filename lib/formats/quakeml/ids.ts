const OURS = "smi:local/hashfm/event/";

/**
 * An event's id as a resource identifier, which allows few characters. No two may be the same, so
 * the second event of one id ends in `/2`.
 */
export function publicIdOf(id: string, occurrence = 1): string {
  const hex = (unit: string): string => unit.charCodeAt(0).toString(16).padStart(4, "0");
  return OURS + id.replace(/[^A-Za-z0-9._-]/g, (unit) => `~${hex(unit)}`) +
    (occurrence > 1 ? `/${occurrence}` : "");
}

/** Whether hashfm made the element that has this id. */
export function isOurs(publicId: string | undefined): boolean {
  return publicId?.startsWith(OURS) ?? false;
}

/** The part of a resource identifier that people call the event by. */
export function idOfPublicId(publicId: string): string {
  if (publicId.startsWith(OURS)) {
    return publicId.slice(OURS.length).replace(/\/\d+$/, "")
      .replace(/~([0-9a-f]{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  }
  const parameter = /\b(?:eventid|evid)=([^&;/]+)/i.exec(publicId)?.[1];
  const last = publicId.slice(publicId.lastIndexOf("/") + 1);
  return parameter ?? (/\d/.test(last) ? last : publicId);
}

/** QuakeML gives distances in degrees, here on a sphere of 6371 km. */
export const KM_PER_DEGREE = 6371 * Math.PI / 180;
