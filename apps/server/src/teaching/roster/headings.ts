import type { RosterField } from '#protocol/roster';

/** Without case, accents, spaces or punctuation. */
export const plainHeading = (cell: string): string =>
  cell
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Each text lists headings that mean the same. Where a file has headings of two texts, the earlier text wins. */
export type Headings = Partial<Record<RosterField, string[]>>;

export const HEADINGS: Record<RosterField, string[]> = {
  firstName: ['firstname givenname forename first studentfirstname givennames forenames vorname prenom voornaam'],
  lastName: [
    'lastname surname familyname last studentlastname nachname familienname nomdefamille apellido apellidos ' +
      'sobrenome apelido cognome achternaam',
  ],
  name: [
    'fullname studentname learnername userfullname firstnamelastname firstnamesurname participantname ' +
      'vollstandigername nomcomplet nombrecompleto nomecompleto volledigenaam',
    'name nom nombre nome naam',
    'student learner participant displayname',
  ],
  sortableName: ['sortablename lastnamefirstname surnamefirstname namelastfirst'],
  email: [
    'email emailaddress studentemail studentemailaddress emailadresse adressedecourriel courriel adresseemail ' +
      'direcciondecorreo correoelectronico correo enderecodeemail indirizzoemail emailadres',
    'mail emailid primaryemail useremail schoolemail universityemail',
  ],
  login: [
    'sisloginid loginid',
    'username login loginname anmeldename benutzername nomdutilisateur nombredeusuario gebruikersnaam',
    'netid upn userprincipalname',
  ],
  studentNumber: [
    'sisuserid studentsisid sisid orgdefinedid',
    'studentnumber studentno studentid studentidnumber idnumber matriculationnumber matrikelnummer idnummer ' +
      'numerodidentification numeroetudiant numerodeid matricula matricola studentnummer',
  ],
  canvasId: ['canvasuserid canvasid'],
  section: ['section sections sectionname childcourseid'],
  role: ['role roles rolename courserole userrole role1 enrollmenttype enrolmenttype rolle rollen rol funcao ruolo'],
  status: ['suspended', 'enrollmentstatus enrolmentstatus enrollmentstate', 'status'],
};

/** In these languages, the word for "name" means one part of the name when the other part has a column too. */
export const NAME_PARTS: [first: string, last: string][] = [
  ['vorname', 'name'],
  ['prenom', 'nom'],
  ['voornaam', 'naam'],
  ['nombre', 'apellido'],
  ['nombre', 'apellidos'],
  ['nome', 'sobrenome'],
  ['nome', 'apelido'],
  ['nome', 'cognome'],
];

const wordsFor = (...fields: RosterField[]): Set<string> =>
  new Set(fields.flatMap((field) => HEADINGS[field].join(' ').split(' ')));
const FOR_NAMES = wordsFor('name', 'sortableName', 'firstName', 'lastName');
const FOR_IDENTIFIERS = wordsFor('email', 'login', 'studentNumber', 'canvasId').add('id');

/** How many of the two things that are needed, a name and an identifier, this row has headings for. */
export function headingsIn(cells: string[]): number {
  if (cells.some((cell) => cell.length <= 254 && /^[^\s@]+@[^\s@]+\.\S+$/.test(cell))) return 0;
  const plain = cells.filter(Boolean).map(plainHeading);
  const identifies = (word: string): boolean => FOR_IDENTIFIERS.has(word) || word.endsWith('upn');
  return Number(plain.some((word) => FOR_NAMES.has(word))) + Number(plain.some(identifies));
}
