/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/service/deadlockDCmd.hpp"
#include "deadlock/service/javaReporter.hpp"
#include "oops/typeArrayOop.inline.hpp"
#include "runtime/handles.inline.hpp"

DeadlocksDCmd::DeadlocksDCmd(outputStream* output, bool heap) :
    DCmdWithParser(output, heap),
    _format("-format", "text, json or dot", "STRING", false, "text"),
    _explain("-explain", "also show, for each wait that is not proven, what could still end it",
             "BOOLEAN", false, "false"),
    _recover("-recover", "then free the proven threads, with an interrupt or a DeadlockException",
             "BOOLEAN", false, "false") {
  _dcmdparser.add_dcmd_option(&_format);
  _dcmdparser.add_dcmd_option(&_explain);
  _dcmdparser.add_dcmd_option(&_recover);
}

void DeadlocksDCmd::execute(DCmdSource source, TRAPS) {
  HandleMark hm(THREAD);
  // JMX makes a String of the output, as of any text of the VM's.
  typeArrayOop text = JavaReporter::command(_format.value(), _explain.value(), _recover.value(),
                                            source == DCmd_Source_MBean, CHECK);
  if (text->length() > 0) {
    output()->write(reinterpret_cast<const char*>(text->byte_at_addr(0)), text->length());
  }
}
