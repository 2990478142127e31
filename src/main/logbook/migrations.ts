import type { Database } from 'better-sqlite3';
import { BARE_GUIDE, XE1XA_DISH, XE1XA_HORN } from '../../shared/records/presets.ts';

/** "FdBn" */
export const APPLICATION_ID = 0x4664426e;

function createTables(db: Database): void {
  db.exec(`
    CREATE TABLE runs (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      uuid TEXT NOT NULL UNIQUE,
      kind TEXT NOT NULL,
      status TEXT NOT NULL,
      simulated INTEGER NOT NULL,
      started_at TEXT NOT NULL,
      title TEXT NOT NULL,
      notes TEXT NOT NULL,
      message TEXT,
      setup TEXT NOT NULL,
      flux TEXT,
      analysis TEXT,
      deleted INTEGER NOT NULL DEFAULT 0
    ) STRICT;
    CREATE TABLE power_samples (
      run_id INTEGER NOT NULL REFERENCES runs,
      seq INTEGER NOT NULL,
      time_s REAL NOT NULL,
      step INTEGER,
      power_dbm REAL NOT NULL,
      phase_deg REAL,
      raw REAL,
      exposure_s REAL NOT NULL,
      PRIMARY KEY (run_id, seq)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE power_folds (
      run_id INTEGER NOT NULL REFERENCES runs,
      size INTEGER NOT NULL,
      bucket INTEGER NOT NULL,
      count INTEGER NOT NULL,
      sum_s REAL NOT NULL,
      sum_mw REAL NOT NULL,
      min_dbm REAL NOT NULL,
      max_dbm REAL NOT NULL,
      step INTEGER,
      PRIMARY KEY (run_id, size, bucket)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE angle_samples (
      run_id INTEGER NOT NULL REFERENCES runs,
      seq INTEGER NOT NULL,
      time_s REAL NOT NULL,
      step INTEGER,
      azimuth_deg REAL,
      elevation_deg REAL,
      commanded_azimuth_deg REAL NOT NULL,
      commanded_elevation_deg REAL,
      PRIMARY KEY (run_id, seq)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE events (
      run_id INTEGER NOT NULL REFERENCES runs,
      seq INTEGER NOT NULL,
      time_s REAL NOT NULL,
      step INTEGER,
      kind TEXT NOT NULL,
      text TEXT NOT NULL,
      PRIMARY KEY (run_id, seq)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE flux (
      time_utc TEXT NOT NULL,
      station TEXT NOT NULL,
      frequency_mhz REAL NOT NULL,
      flux_sfu REAL NOT NULL,
      PRIMARY KEY (time_utc, station, frequency_mhz)
    ) STRICT, WITHOUT ROWID;
    CREATE TABLE feeds (id INTEGER PRIMARY KEY AUTOINCREMENT, data TEXT NOT NULL) STRICT;
    CREATE TABLE dishes (id INTEGER PRIMARY KEY AUTOINCREMENT, data TEXT NOT NULL) STRICT;
    CREATE TABLE typed_flux (id INTEGER PRIMARY KEY AUTOINCREMENT, data TEXT NOT NULL) STRICT;
    CREATE TABLE settings (name TEXT PRIMARY KEY, data TEXT NOT NULL) STRICT;
    PRAGMA application_id = ${APPLICATION_ID};
  `);
  for (const feed of [XE1XA_HORN, BARE_GUIDE])
    db.prepare('INSERT INTO feeds (data) VALUES (?)').run(JSON.stringify(feed));
  db.prepare('INSERT INTO dishes (data) VALUES (?)').run(JSON.stringify(XE1XA_DISH));
}

function addBands(db: Database): void {
  db.exec(`
    CREATE TABLE band_samples (
      run_id INTEGER NOT NULL REFERENCES runs,
      seq INTEGER NOT NULL,
      time_s REAL NOT NULL,
      step INTEGER,
      reference_ohm REAL NOT NULL,
      calibrated INTEGER,
      frequencies_mhz BLOB NOT NULL,
      s11 BLOB,
      s21 BLOB,
      PRIMARY KEY (run_id, seq)
    ) STRICT;
  `);
}

function addFormat3(db: Database): void {
  db.exec(`
    -- A run is hidden for as long as it names the import that is still filling it.
    ALTER TABLE runs ADD COLUMN import_id TEXT;
    CREATE INDEX unfinished_imports ON runs (import_id) WHERE import_id NOT NULL;
    -- A deleted record keeps its row, so that it can come back under its number.
    ALTER TABLE feeds ADD COLUMN deleted INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE dishes ADD COLUMN deleted INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE typed_flux ADD COLUMN deleted INTEGER NOT NULL DEFAULT 0;
  `);
}

/** Entry n takes a logbook from `user_version` n to n + 1. A released entry is never edited. */
export const MIGRATIONS: ((db: Database) => void)[] = [createTables, addBands, addFormat3];
