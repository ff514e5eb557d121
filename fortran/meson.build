# One source, compiled once for each instruction set. processor.c chooses at run time.
instruction_sets = {'portable': []}
selector_args = []
avx2 = ['-mavx2', '-mfma']
avx512 = avx2 + '-mavx512f'
if host_machine.cpu_family() == 'x86_64' and fortran.has_multi_arguments(avx512)
  instruction_sets += {'avx2': avx2, 'avx512': avx512}
  selector_args += '-DCROSSEDVERTEX_HAS_X86_KERNELS'
endif
tuning = fortran.get_supported_arguments('-malign-data=cacheline', '-finline-limit=5000')
kernels = []
foreach name, flags : instruction_sets
  kernels += static_library(
    'kernel_' + name,
    'array_kernel.F90',
    fortran_args: ['-DCROSSEDVERTEX_KERNEL=crossedvertex_kernel_' + name, flags, tuning],
    pic: true,
  )
endforeach

dispatchers = files('MI1.f90', 'MI2.f90')
sources = dispatchers + files('crossedvertex.f90', 'crossedvertex_arrays.f90', 'crossedvertex_c.f90', 'processor.c')
common = {
  'c_args': selector_args,
  'fortran_args': fortran.get_supported_arguments('-fno-semantic-interposition'),
  'link_whole': kernels,
}

if get_option('python')
  # Not installed: meson-python has no place for it in a wheel.
  core = static_library('core', sources, kwargs: common, dependencies: libm, pic: true)
  subdir_done()
endif

modules = ['crossedvertex', 'crossedvertex_arrays']
quad_works = fortran.links(
  '''
  use, intrinsic :: iso_fortran_env, only: real128
  complex(real128) :: z
  read *, z
  print *, log(z), sqrt(z)
  end
  ''',
  name: 'real128',
)
runtime = [libm]
if get_option('quad').require(quad_works, error_message: 'this compiler has no real128').allowed()
  sources += files('crossedvertex_quad.f90')
  modules += 'crossedvertex_quad'
  runtime += fortran.find_library('quadmath', required: false)
endif

crossedvertex = library(
  'crossedvertex',
  sources,
  kwargs: common,
  dependencies: runtime,
  link_language: 'fortran',
  version: meson.project_version(),
  install: true,
)
executable('run', 'main_elliptic.f90', dispatchers)

install_headers('crossedvertex.h')
module_dir = get_option('includedir') / 'crossedvertex'
meson.add_install_script(find_program('../tools/install_modules.py'), meson.current_build_dir(), module_dir, modules)
import('pkgconfig').generate(
  crossedvertex,
  description: 'The elliptic master integrals of the two-loop crossed vertex',
  subdirs: ['.', 'crossedvertex'],
)
