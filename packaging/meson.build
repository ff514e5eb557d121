# The ways in: pkg-config, CMake's find_package, and dependency() on a subproject.
module_dir = get_option('includedir') / 'crossedvertex'

# meson does not know module files. As targets of their own they get its permissions, and are uninstalled too.
module_files = []
# gfortran's module files stand alone. Those of other compilers refer to the private modules that they use.
private_modules = fortran.get_id() == 'gcc' ? [] : ['crossedvertex_kernels', 'crossedvertex_patches', 'crossedvertex_family_tables']
foreach name : modules + private_modules
  module_files += custom_target(
    output: name + '.mod',
    command: ['cp', module_library.full_path() + '.p' / name + '.mod', '@OUTPUT@'],
    depends: module_library,
    install: true,
    install_dir: module_dir,
  )
endforeach

import('pkgconfig').generate(
  crossedvertex,
  description: 'The master integrals of the two-loop crossed vertex',
  subdirs: ['.', 'crossedvertex'],
)

cmake_dir = get_option('libdir') / 'cmake' / 'crossedvertex'
kinds = get_option('default_library') == 'both' ? 'shared static' : get_option('default_library')
needed = []
foreach library : runtime
  if library.found()
    needed += library.name()
  endif
endforeach
configure_file(
  input: 'crossedvertex-config.cmake.in',
  output: 'crossedvertex-config.cmake',
  configuration: {
    'CMAKE_DIR': get_option('prefix') / cmake_dir,
    'INCLUDE_DIR': get_option('prefix') / get_option('includedir'),
    'KINDS': kinds,
    'LIBRARY': import('fs').name(crossedvertex.full_path()),
    'NEEDED': ';'.join(needed),
  },
  install_dir: cmake_dir,
)
configure_file(
  input: 'crossedvertex-config-version.cmake.in',
  output: 'crossedvertex-config-version.cmake',
  configuration: {'VERSION': meson.project_version()},
  install_dir: cmake_dir,
)

crossedvertex_dep = declare_dependency(
  link_with: crossedvertex,
  sources: module_files,
  include_directories: [fortran_includes, include_directories('.')],
  dependencies: runtime,
)
meson.override_dependency('crossedvertex', crossedvertex_dep)
