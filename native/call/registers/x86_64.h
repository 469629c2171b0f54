// The functions that call/placement.h declares, for the System V ABI, which Intel Macs share.
#pragma once

asm(R"(
  .text
  .p2align 4
objcrt_call:
  .cfi_startproc
  pushq %rbp
  .cfi_def_cfa_offset 16
  .cfi_offset %rbp, -16
  movq %rsp, %rbp
  .cfi_def_cfa_register %rbp
  pushq %rbx
  .cfi_offset %rbx, -24
  movq %rdi, %rbx
  movq %rsi, %r11
  subq %rcx, %rsp
  andq $-32, %rsp
  jmp 2f
1:
  movups (%rdx,%rcx), %xmm0
  movaps %xmm0, (%rsp,%rcx)
2:
  subq $16, %rcx
  jae 1b
  .irp n, 0, 1, 2, 3, 4, 5, 6, 7
  movups 80+16*\n(%rbx), %xmm\n
  .endr
  movq (%rbx), %rdi
  movq 8(%rbx), %rsi
  movq 16(%rbx), %rdx
  movq 24(%rbx), %rcx
  movq 32(%rbx), %r8
  movq 40(%rbx), %r9
  callq *%r11
  movq %rax, (%rbx)
  movq %rdx, 8(%rbx)
  movups %xmm0, 80(%rbx)
  movups %xmm1, 96(%rbx)
  cmpq $0, 208(%rbx)
  je 3f
  fstpl 72(%rbx)
3:
  movq -8(%rbp), %rbx
  leave
  retq
  .cfi_endproc

  .p2align 4
objcrt_enter:
  .cfi_startproc
  pushq %rbp
  .cfi_def_cfa_offset 16
  .cfi_offset %rbp, -16
  movq %rsp, %rbp
  .cfi_def_cfa_register %rbp
  subq $224, %rsp
  movq %rdi, (%rsp)
  movq %rsi, 8(%rsp)
  movq %rdx, 16(%rsp)
  movq %rcx, 24(%rsp)
  movq %r8, 32(%rsp)
  movq %r9, 40(%rsp)
  .irp n, 0, 1, 2, 3, 4, 5, 6, 7
  movups %xmm\n, 80+16*\n(%rsp)
  .endr
  movq %rsp, %rdi
  leaq 16(%rbp), %rsi
  movq %r11, %rdx
  callq objcrt_receive
  movq (%rsp), %rax
  movq 8(%rsp), %rdx
  movups 80(%rsp), %xmm0
  movups 96(%rsp), %xmm1
  cmpq $0, 208(%rsp)
  je 4f
  fldl 72(%rsp)
4:
  leave
  retq
  .cfi_endproc

  .p2align 4
objcrt_entries:
  .rept 4096
5:
  endbr64
  leaq 5b(%rip), %r11
  jmp objcrt_enter
  .p2align 4
  .endr
)");
