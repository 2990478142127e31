// The parts of Electron's API that the shell uses, with the events and arguments of electron.d.ts.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** Emits a cancelable event, and tells whether it was prevented. */
export function emit(emitter, name, ...args) {
  const event = { preventDefault: vi.fn() };
  emitter.emit(name, event, ...args);
  return event.preventDefault.mock.calls.length > 0;
}

/** After Electron's power-monitor.ts: on Linux, `shutdown` comes only if its listener was noticed. */
class PowerMonitor extends EventEmitter {
  #hearsShutdown = false;
  constructor() {
    super();
    this.once('newListener', () => {
      this.#hearsShutdown = this.listenerCount('shutdown') > 0;
      this.on('newListener', (name) => (this.#hearsShutdown ||= name === 'shutdown'));
    });
  }
  emit(name, ...args) {
    return (name !== 'shutdown' || this.#hearsShutdown) && super.emit(name, ...args);
  }
}

export function fakeElectron({ hasLock = true } = {}) {
  const windows = [];
  /** The open and past message boxes, each with a way to press one of its buttons. */
  const boxes = [];
  const blockers = new Set();
  const defaultSession = {
    setPermissionRequestHandler: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    cookies: { flushStore: vi.fn(async () => {}) },
  };
  const app = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: vi.fn(() => hasLock),
    whenReady: async () => void app.emit('session-created', defaultSession),
    quit: () => emit(app, 'before-quit') || app.exit(0),
    exit: vi.fn(),
  });
  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn() });
    loadURL = vi.fn(async () => {});
    isMinimized = () => true;
    restore = vi.fn();
    focus = vi.fn();
    constructor(options) {
      super();
      windows.push(Object.assign(this, { options }));
    }
  }
  const showMessageBox = (_window, options) =>
    new Promise((resolve) =>
      boxes.push({ ...options, press: (label) => resolve({ response: options.buttons.indexOf(label) }) }),
    );
  const api = {
    app,
    BrowserWindow,
    dialog: { showMessageBox, showErrorBox: vi.fn() },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    powerMonitor: new PowerMonitor(),
    powerSaveBlocker: { start: () => blockers.add(blockers.size).size - 1, stop: (id) => blockers.delete(id) },
    session: { defaultSession },
    systemPreferences: { askForMediaAccess: vi.fn(async () => false) },
    shell: { openExternal: vi.fn(async () => {}) },
  };
  return { api, windows, boxes, blockers };
}
