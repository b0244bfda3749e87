/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/service/deadlockDCmd.hpp"
#include "deadlock/service/javaReporter.hpp"
#include "oops/typeArrayOop.inline.hpp"
#include "runtime/atomic.hpp"
#include "runtime/handles.inline.hpp"
#include "runtime/interfaceSupport.inline.hpp"

volatile jlong DeadlocksDCmd::_answer_nanos = 0;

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

void DeadlocksDCmd::expect_answer_in(jlong millis) {
  if (_recover.value()) {
    Atomic::store(&_answer_nanos, os::javaTimeNanos() + millis * NANOSECS_PER_MILLISEC);
  }
}

void DeadlocksDCmd::await_answer(JavaThread* current) {
  const int TickMillis = 5;
  const int MaxTicks = 5 * MILLIUNITS / TickMillis;
  for (int ticks = 0; ticks < MaxTicks && os::javaTimeNanos() < Atomic::load(&_answer_nanos); ticks++) {
    ThreadBlockInVM blocked(current);
    os::naked_short_sleep(TickMillis);
  }
}

void DeadlocksDCmd::execute(DCmdSource source, TRAPS) {
  const jlong WorkMillis = 3600 * MILLIUNITS;
  const jlong SendMillis = 200;
  HandleMark hm(THREAD);
  expect_answer_in(WorkMillis);
  // JMX makes a String of the output, as of any text of the VM's.
  typeArrayOop text = JavaReporter::command(_format.value(), _explain.value(), _recover.value(),
                                            source == DCmd_Source_MBean, THREAD);
  expect_answer_in(SendMillis);
  if (!HAS_PENDING_EXCEPTION && text->length() > 0) {
    output()->write(reinterpret_cast<const char*>(text->byte_at_addr(0)), text->length());
  }
}
