/** A choice has the same letter on the projector and on every learner's page, so that the room can talk about it. */
export const letterOf = (index: number): string => String.fromCharCode(65 + index);
