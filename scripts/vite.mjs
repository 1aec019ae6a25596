// Vite, without its warning that the configuration imports source files by names that have no extension.
process.env.VITE_CONFIG_NATIVE_IGNORE_WARNING = 'true';
await import('../node_modules/vite/bin/vite.js');
