python = import('python').find_installation(pure: false)

numpy_includes = []
foreach module : ['numpy', 'numpy.f2py']
  found = run_command(python, '-c', f'import @module@; print(@module@.get_include())', check: true)
  numpy_includes += found.stdout().strip()
endforeach

wrapper = custom_target(
  input: 'fortran.pyf',
  output: 'fortranmodule.c',
  command: [python, '-m', 'numpy.f2py', '@INPUT@', '--quiet', '--build-dir', '@OUTDIR@'],
)
python.extension_module(
  'fortran',
  wrapper,
  numpy_includes[1] / 'fortranobject.c',
  # Flags, not include_directories, which refuses a virtual environment inside the checkout.
  c_args: ['-I' + numpy_includes[0], '-I' + numpy_includes[1]],
  include_directories: '.',
  link_with: core,
  link_language: 'c',
  subdir: 'crossedvertex',
  install: true,
)

version = configure_file(input: '_version.py.in', output: '_version.py', configuration: {'VERSION': meson.project_version()})
python.install_sources(version, subdir: 'crossedvertex')
install_subdir(
  'crossedvertex',
  install_dir: python.get_install_dir(),
  install_tag: 'python-runtime',
  exclude_directories: ['__pycache__', 'series/__pycache__', '_cli/__pycache__'],
)
