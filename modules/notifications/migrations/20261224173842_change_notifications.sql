-- part: 3

-- CreateIndex
CREATE INDEX CONCURRENTLY "Notification_title_id_idx" ON "Notification"("userId", "title", "id");
