import { api } from '$lib/api';
import type { InvitedRole, StaffPage } from '#protocol/staff';

export interface StaffApi {
  read(): Promise<StaffPage>;
  invite(role: InvitedRole): Promise<{ id: string; url: string }>;
  cancel(invitationId: string): Promise<unknown>;
  changeRole(personId: string, role: InvitedRole): Promise<unknown>;
  remove(personId: string): Promise<unknown>;
  handOver(personId: string): Promise<unknown>;
}

export const workshopStaff = (workshopId: string): StaffApi => ({
  read: () => api('GET', '/api/teach/workshops/{workshopId}/staff', { path: { workshopId } }),
  invite: (role) =>
    api('POST', '/api/teach/workshops/{workshopId}/staff/invitations', { path: { workshopId }, body: { role } }),
  cancel: (invitationId) =>
    api('DELETE', '/api/teach/workshops/{workshopId}/staff/invitations/{invitationId}', {
      path: { workshopId, invitationId },
    }),
  changeRole: (personId, role) =>
    api('PATCH', '/api/teach/workshops/{workshopId}/staff/{personId}', {
      path: { workshopId, personId },
      body: { role },
    }),
  remove: (personId) =>
    api('DELETE', '/api/teach/workshops/{workshopId}/staff/{personId}', { path: { workshopId, personId } }),
  handOver: (personId) =>
    api('POST', '/api/teach/workshops/{workshopId}/staff/{personId}/hand-over', { path: { workshopId, personId } }),
});

export const classStaff = (classId: string): StaffApi => ({
  read: () => api('GET', '/api/teach/classes/{classId}/staff', { path: { classId } }),
  invite: (role) =>
    api('POST', '/api/teach/classes/{classId}/staff/invitations', { path: { classId }, body: { role } }),
  cancel: (invitationId) =>
    api('DELETE', '/api/teach/classes/{classId}/staff/invitations/{invitationId}', { path: { classId, invitationId } }),
  changeRole: (personId, role) =>
    api('PATCH', '/api/teach/classes/{classId}/staff/{personId}', { path: { classId, personId }, body: { role } }),
  remove: (personId) => api('DELETE', '/api/teach/classes/{classId}/staff/{personId}', { path: { classId, personId } }),
  handOver: (personId) =>
    api('POST', '/api/teach/classes/{classId}/staff/{personId}/hand-over', { path: { classId, personId } }),
});
