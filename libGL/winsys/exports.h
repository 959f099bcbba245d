/* The window systems' functions, each list as calls of a macro. */
#ifndef WINSYS_EXPORTS_H
#define WINSYS_EXPORTS_H

/* clang-format off */
#define GLX_FUNCTIONS(X) \
    X(glXChooseFBConfig) X(glXChooseVisual) X(glXCopyContext) X(glXCreateContext) \
    X(glXCreateGLXPixmap) X(glXCreateNewContext) X(glXCreatePbuffer) X(glXCreatePixmap) \
    X(glXCreateWindow) X(glXDestroyContext) X(glXDestroyGLXPixmap) X(glXDestroyPbuffer) \
    X(glXDestroyPixmap) X(glXDestroyWindow) X(glXGetClientString) X(glXGetConfig) \
    X(glXGetCurrentContext) X(glXGetCurrentDisplay) X(glXGetCurrentDrawable) \
    X(glXGetCurrentReadDrawable) X(glXGetFBConfigAttrib) X(glXGetFBConfigs) X(glXGetProcAddress) \
    X(glXGetProcAddressARB) X(glXGetSelectedEvent) X(glXGetVisualFromFBConfig) X(glXIsDirect) \
    X(glXMakeContextCurrent) X(glXMakeCurrent) X(glXQueryContext) X(glXQueryDrawable) \
    X(glXQueryExtension) X(glXQueryExtensionsString) X(glXQueryServerString) X(glXQueryVersion) \
    X(glXSelectEvent) X(glXSwapBuffers) X(glXUseXFont) X(glXWaitGL) X(glXWaitX)

#define GLX_EXTENSION_FUNCTIONS(X) \
    X(glXChooseFBConfigSGIX) X(glXCopySubBufferMESA) X(glXCreateContextAttribsARB) \
    X(glXCreateContextWithConfigSGIX) X(glXCreateGLXPbufferSGIX) \
    X(glXCreateGLXPixmapWithConfigSGIX) X(glXDestroyGLXPbufferSGIX) X(glXGetCurrentDisplayEXT) \
    X(glXGetCurrentReadDrawableSGI) X(glXGetFBConfigAttribSGIX) X(glXGetFBConfigFromVisualSGIX) \
    X(glXGetSelectedEventSGIX) X(glXGetSwapIntervalMESA) X(glXGetVisualFromFBConfigSGIX) \
    X(glXMakeCurrentReadSGI) X(glXQueryGLXPbufferSGIX) X(glXSelectEventSGIX) \
    X(glXSwapIntervalEXT) X(glXSwapIntervalMESA) X(glXSwapIntervalSGI)

/* Of extensions that ChalkGL lacks. A program that names one must still start. */
#define GLX_UNSUPPORTED_FUNCTIONS(X) \
    X(glXAllocateMemoryNV) X(glXBindChannelToWindowSGIX) X(glXBindHyperpipeSGIX) \
    X(glXBindSwapBarrierNV) X(glXBindSwapBarrierSGIX) X(glXBindTexImageEXT) \
    X(glXBindVideoCaptureDeviceNV) X(glXBindVideoDeviceNV) X(glXBindVideoImageNV) \
    X(glXBlitContextFramebufferAMD) X(glXChannelRectSGIX) X(glXChannelRectSyncSGIX) \
    X(glXCopyBufferSubDataNV) X(glXCopyImageSubDataNV) X(glXCreateAssociatedContextAMD) \
    X(glXCreateAssociatedContextAttribsAMD) X(glXCreateGLXPixmapMESA) X(glXCushionSGI) \
    X(glXDelayBeforeSwapNV) X(glXDeleteAssociatedContextAMD) X(glXDestroyHyperpipeConfigSGIX) \
    X(glXEnumerateVideoCaptureDevicesNV) X(glXEnumerateVideoDevicesNV) X(glXFreeContextEXT) \
    X(glXFreeMemoryNV) X(glXGetAGPOffsetMESA) X(glXGetContextGPUIDAMD) X(glXGetContextIDEXT) \
    X(glXGetCurrentAssociatedContextAMD) X(glXGetDriverConfig) X(glXGetGPUIDsAMD) \
    X(glXGetGPUInfoAMD) X(glXGetMscRateOML) X(glXGetRefreshRateSGI) X(glXGetScreenDriver) \
    X(glXGetSyncValuesOML) X(glXGetTransparentIndexSUN) X(glXGetVideoDeviceNV) \
    X(glXGetVideoInfoNV) X(glXGetVideoSyncSGI) X(glXHyperpipeAttribSGIX) \
    X(glXHyperpipeConfigSGIX) X(glXImportContextEXT) X(glXJoinSwapGroupNV) \
    X(glXJoinSwapGroupSGIX) X(glXLockVideoCaptureDeviceNV) X(glXMakeAssociatedContextCurrentAMD) \
    X(glXNamedCopyBufferSubDataNV) X(glXQueryChannelDeltasSGIX) X(glXQueryChannelRectSGIX) \
    X(glXQueryContextInfoEXT) X(glXQueryCurrentRendererIntegerMESA) \
    X(glXQueryCurrentRendererStringMESA) X(glXQueryFrameCountNV) X(glXQueryHyperpipeAttribSGIX) \
    X(glXQueryHyperpipeBestAttribSGIX) X(glXQueryHyperpipeConfigSGIX) \
    X(glXQueryHyperpipeNetworkSGIX) X(glXQueryMaxSwapBarriersSGIX) X(glXQueryMaxSwapGroupsNV) \
    X(glXQueryRendererIntegerMESA) X(glXQueryRendererStringMESA) X(glXQuerySwapGroupNV) \
    X(glXQueryVideoCaptureDeviceNV) X(glXReleaseBuffersMESA) X(glXReleaseTexImageEXT) \
    X(glXReleaseVideoCaptureDeviceNV) X(glXReleaseVideoDeviceNV) X(glXReleaseVideoImageNV) \
    X(glXResetFrameCountNV) X(glXSendPbufferToVideoNV) X(glXSet3DfxModeMESA) \
    X(glXSwapBuffersMscOML) X(glXWaitForMscOML) X(glXWaitForSbcOML) X(glXWaitVideoSyncSGI)

#define EGL_FUNCTIONS(X) \
    X(eglBindAPI) X(eglBindTexImage) X(eglChooseConfig) X(eglClientWaitSync) X(eglCopyBuffers) \
    X(eglCreateContext) X(eglCreateImage) X(eglCreatePbufferFromClientBuffer) \
    X(eglCreatePbufferSurface) X(eglCreatePixmapSurface) X(eglCreatePlatformPixmapSurface) \
    X(eglCreatePlatformWindowSurface) X(eglCreateSync) X(eglCreateWindowSurface) \
    X(eglDestroyContext) X(eglDestroyImage) X(eglDestroySurface) X(eglDestroySync) \
    X(eglGetConfigAttrib) X(eglGetConfigs) X(eglGetCurrentContext) X(eglGetCurrentDisplay) \
    X(eglGetCurrentSurface) X(eglGetDisplay) X(eglGetError) X(eglGetPlatformDisplay) \
    X(eglGetProcAddress) X(eglGetSyncAttrib) X(eglInitialize) X(eglMakeCurrent) X(eglQueryAPI) \
    X(eglQueryContext) X(eglQueryString) X(eglQuerySurface) X(eglReleaseTexImage) \
    X(eglReleaseThread) X(eglSurfaceAttrib) X(eglSwapBuffers) X(eglSwapInterval) X(eglTerminate) \
    X(eglWaitClient) X(eglWaitGL) X(eglWaitNative) X(eglWaitSync)

/* As with the system's libEGL, only eglGetProcAddress gives these. */
#define EGL_EXTENSION_FUNCTIONS(X) \
    X(eglClientWaitSyncKHR) X(eglCreatePlatformPixmapSurfaceEXT) \
    X(eglCreatePlatformWindowSurfaceEXT) X(eglCreateSyncKHR) X(eglDestroySyncKHR) \
    X(eglGetPlatformDisplayEXT) X(eglGetSyncAttribKHR) X(eglQueryDeviceAttribEXT) \
    X(eglQueryDeviceStringEXT) X(eglQueryDevicesEXT) X(eglQueryDisplayAttribEXT) \
    X(eglWaitSyncKHR)

/* Without their OSMesa prefix. */
#define OSMESA_FUNCTIONS(X) \
    X(ColorClamp) X(CreateContext) X(CreateContextAttribs) X(CreateContextExt) X(DestroyContext) \
    X(GetColorBuffer) X(GetCurrentContext) X(GetDepthBuffer) X(GetIntegerv) X(GetProcAddress) \
    X(MakeCurrent) X(PixelStore) X(Postprocess)
/* clang-format on */

#endif
