// So that a job's stack names the module's own files. `--enable-source-maps` would hold every library's maps in memory too.
import { setSourceMapsSupport } from 'node:module';

setSourceMapsSupport(true, { nodeModules: false });
