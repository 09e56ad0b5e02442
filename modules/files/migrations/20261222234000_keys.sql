-- replaces: 20261222234000_files_keys

-- Tells a backup which stored files it must find.
COMMENT ON TABLE "FilesUpload" IS $$nexus:files SELECT right(id::text, 2) || '/' || id FROM "FilesUpload" WHERE state = 'attached'$$;
