import type { RosterField } from '#protocol/roster';

/** Without case, accents, spaces, punctuation, or a mark such as Google's "[Required]". */
export const plainHeading = (cell: string): string =>
  cell
    .normalize('NFKD')
    .toLowerCase()
    .replace(/^(student|id) ?#$/, '$1 number')
    .replace(/[[(](required|optional|read only)[\])]$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Each text lists headings that mean the same. Where a file has headings of two texts, the earlier text wins. */
export type Headings = Partial<Record<RosterField, string[]>>;

export const HEADINGS: Record<RosterField, string[]> = {
  firstName: [
    'firstname firstnames givenname forename first studentfirstname givennames forenames vorname prenom voornaam',
    'legalfirstname',
    'preferredfirstname',
  ],
  lastName: [
    'lastname surname familyname last studentlastname nachname familienname nomdefamille apellido apellidos ' +
      'sobrenome apelido cognome achternaam',
    'legallastname primerapellido apellidopaterno apellido1',
    'preferredlastname',
  ],
  name: [
    'fullname studentname learnername userfullname firstnamelastname firstnamesurname participantname ' +
      'vollstandigername nomcomplet nombrecompleto nomecompleto volledigenaam',
    'name nom nombre nome naam',
    'student learner participant displayname',
    'nameoriginalname legalname studentfullname yourname yourfullname whatisyourname whatisyourfullname',
  ],
  sortableName: [
    'sortablename lastnamefirstname surnamefirstname namelastfirst namelastfirstmiddle studentnamelastfirst lastfirst',
  ],
  email: [
    'email emailaddress studentemail studentemailaddress emailadresse adressedecourriel courriel adresseemail ' +
      'direcciondecorreo correoelectronico correo enderecodeemail indirizzoemail emailadres',
    'mail emailid primaryemail useremail schoolemail universityemail',
    'campusemail institutionalemail workemail youremail youremailaddress whatisyouremailaddress',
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
  status: [
    'suspended',
    'enrollmentstatus enrolmentstatus enrollmentstate',
    'registrationstatus regstatus approvalstatus',
    'status',
    'statusnote',
    'dropped withdrawn inactive active enrolled',
  ],
};

/** In these languages, the word for "name" means one part of the name when the other part has a column too. */
export const NAME_PARTS: [first: string, last: string][] = [
  ['vorname', 'name'],
  ['prenom', 'nom'],
  ['voornaam', 'naam'],
  ['nombre', 'apellido'],
  ['nombre', 'apellidos'],
  ['nombre', 'primerapellido'],
  ['nombre', 'apellidopaterno'],
  ['nombre', 'apellido1'],
  ['nome', 'sobrenome'],
  ['nome', 'apelido'],
  ['nome', 'cognome'],
];

/** Columns that hold more of a last name, such as the Dutch "van der" or a second Spanish surname. */
export const BEFORE_LAST_NAME = /^(tussenvoegsels?|voorvoegsels?)$/;
export const AFTER_LAST_NAME = /^(segundoapellido|apellidomaterno|apellido2)$/;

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
