// The functions that entry.cpp imports. Emscripten copies them into its own script; worker.js provides `host`.
/* global mergeInto, LibraryManager, Module, HEAPU8 */

mergeInto(LibraryManager.library, {
  // worker.js replaces this where a search can hear a stop.
  is_stopped: function () {
    return false;
  },
  report_progress: function (start, size) {
    Module["host"].progress(HEAPU8.slice(start, start + size));
  },
  report_answer: function (start, size, outcome) {
    Module["host"].answer(HEAPU8.slice(start, start + size), outcome);
  },
});
