/** A case: text by path, such as `system/controlDict`. A binary file holds one character for each byte. */
export type CaseFiles = ReadonlyMap<string, string>;
