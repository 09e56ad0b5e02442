-- part: 5

-- CreateIndex
CREATE INDEX CONCURRENTLY "Task_title_id_idx" ON "Task"("teamId", "title", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "TasksLabel_name_id_idx" ON "TasksLabel"("teamId", "name", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "TasksProject_name_id_idx" ON "TasksProject"("teamId", "name", "id");

-- CreateIndex
CREATE INDEX CONCURRENTLY "TasksSection_name_id_idx" ON "TasksSection"("teamId", "name", "id");

CREATE INDEX CONCURRENTLY "Task_notes_title_search" ON "Task" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("notes", '') || E'\n' || coalesce("title", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "TasksLabel_name_search" ON "TasksLabel" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
CREATE INDEX CONCURRENTLY "TasksProject_name_search" ON "TasksProject" USING gin (nexus.search_keys("teamId", nexus.search_text(coalesce("name", '')))) WITH (gin_pending_list_limit = 256);
