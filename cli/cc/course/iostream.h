/* The streams as they were before namespaces. */
#pragma GCC system_header

#include <fstream>
#include <iomanip>
#include <iostream>

using std::cerr;
using std::cin;
using std::cout;
using std::endl;
using std::filebuf;
using std::flush;
using std::fstream;
using std::ifstream;
using std::ios;
using std::iostream;
using std::istream;
using std::ofstream;
using std::ostream;
using std::resetiosflags;
using std::setfill;
using std::setiosflags;
using std::setprecision;
using std::setw;
using std::streambuf;
using std::streampos;

/* Programs have globals of their own by these names. */
#if CHALKGL_NEEDS(hex)
using std::hex;
#endif
#if CHALKGL_NEEDS(dec)
using std::dec;
#endif
#if CHALKGL_NEEDS(ends)
using std::ends;
#endif
#if CHALKGL_NEEDS(ostrstream) || CHALKGL_NEEDS(istrstream) || CHALKGL_NEEDS(strstream)
#define _BACKWARD_BACKWARD_WARNING_H
#include <strstream>
using std::istrstream;
using std::ostrstream;
using std::strstream;
#endif
