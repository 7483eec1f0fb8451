// A browser has a document of its own.
export const parseHTML = () => ({ document });
