import { loadProgram } from '../bundle';

await loadProgram('check').helpChecking();
