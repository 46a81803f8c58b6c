import { BUILD } from '../host/build-info';

// Answered before anything else is loaded.
if (process.argv.length === 3 && ['--version', '-V'].includes(process.argv[2])) console.log(BUILD.version);
else void import('./program').then(({ runProgram }) => runProgram(process.argv));
