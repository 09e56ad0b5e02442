-- part: 1

DROP POLICY nexus_all ON "Note";
DROP POLICY nexus_all ON "NotesAttachment";
DROP POLICY nexus_all ON "NotesCheckpoint";
DROP POLICY nexus_all ON "NotesFolder";
DROP POLICY nexus_all ON "NotesRevision";
DROP POLICY nexus_all ON "NotesVault";
CREATE POLICY nexus_all ON "Note" USING ("teamId" = (SELECT nexus.team_id()) AND "vaultId" <> ALL (ARRAY(SELECT id FROM nexus.deletion WHERE model = 'notes.vault')));
CREATE POLICY nexus_all ON "NotesAttachment" USING ("teamId" = (SELECT nexus.team_id()) AND "vaultId" <> ALL (ARRAY(SELECT id FROM nexus.deletion WHERE model = 'notes.vault')));
CREATE POLICY nexus_all ON "NotesCheckpoint" USING ("teamId" = (SELECT nexus.team_id()) AND "vaultId" <> ALL (ARRAY(SELECT id FROM nexus.deletion WHERE model = 'notes.vault')));
CREATE POLICY nexus_all ON "NotesFolder" USING ("teamId" = (SELECT nexus.team_id()) AND "vaultId" <> ALL (ARRAY(SELECT id FROM nexus.deletion WHERE model = 'notes.vault')));
CREATE POLICY nexus_all ON "NotesRevision" USING ("teamId" = (SELECT nexus.team_id()) AND "vaultId" <> ALL (ARRAY(SELECT id FROM nexus.deletion WHERE model = 'notes.vault')));
CREATE POLICY nexus_all ON "NotesVault" USING ("teamId" = (SELECT nexus.team_id()) AND "id" <> ALL (ARRAY(SELECT id FROM nexus.deletion WHERE model = 'notes.vault')));
