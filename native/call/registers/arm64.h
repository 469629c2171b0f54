// The functions that call/placement.h declares, for arm64. Apple's differs from Linux's only in where values go.
#pragma once

asm(R"(
  .text
  .p2align 4
objcrt_call:
  .cfi_startproc
  stp x20, x19, [sp, #-32]!
  stp x29, x30, [sp, #16]
  add x29, sp, #16
  .cfi_def_cfa w29, 16
  .cfi_offset w30, -8
  .cfi_offset w29, -16
  .cfi_offset w19, -24
  .cfi_offset w20, -32
  mov x19, x0
  mov x16, x1
  sub sp, sp, x3
  b 2f
1:
  ldr q0, [x2, x3]
  str q0, [sp, x3]
2:
  subs x3, x3, #16
  b.hs 1b
  ldp q0, q1, [x19, #80]
  ldp q2, q3, [x19, #112]
  ldp q4, q5, [x19, #144]
  ldp q6, q7, [x19, #176]
  ldp x0, x1, [x19]
  ldp x2, x3, [x19, #16]
  ldp x4, x5, [x19, #32]
  ldp x6, x7, [x19, #48]
  ldr x8, [x19, #64]
  blr x16
  stp x0, x1, [x19]
  stp q0, q1, [x19, #80]
  stp q2, q3, [x19, #112]
  sub sp, x29, #16
  ldp x29, x30, [sp, #16]
  ldp x20, x19, [sp], #32
  ret
  .cfi_endproc

  .p2align 4
objcrt_enter:
  .cfi_startproc
  stp x29, x30, [sp, #-16]!
  mov x29, sp
  .cfi_def_cfa w29, 16
  .cfi_offset w30, -8
  .cfi_offset w29, -16
  sub sp, sp, #224
  stp x0, x1, [sp]
  stp x2, x3, [sp, #16]
  stp x4, x5, [sp, #32]
  stp x6, x7, [sp, #48]
  str x8, [sp, #64]
  stp q0, q1, [sp, #80]
  stp q2, q3, [sp, #112]
  stp q4, q5, [sp, #144]
  stp q6, q7, [sp, #176]
  mov x0, sp
  add x1, x29, #16
  mov x2, x9
  bl objcrt_receive
  ldp x0, x1, [sp]
  ldp q0, q1, [sp, #80]
  ldp q2, q3, [sp, #112]
  mov sp, x29
  ldp x29, x30, [sp], #16
  ret
  .cfi_endproc

  .p2align 4
objcrt_entries:
  .rept 4096
3:
  hint #34
  adr x9, 3b
  b objcrt_enter
  .p2align 4
  .endr
)");
