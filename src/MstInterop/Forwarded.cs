using System.Runtime.CompilerServices;
using MstInterop;

// The members that the compiler writes for a record struct have no nullable annotations.
#pragma warning disable RS0041

// Programs that were compiled when these types were in this assembly still find them.
[assembly: TypeForwardedTo(typeof(CurvePoint))]
[assembly: TypeForwardedTo(typeof(InferenceMethod))]
[assembly: TypeForwardedTo(typeof(ModelPart))]
[assembly: TypeForwardedTo(typeof(PredictedPoint))]
[assembly: TypeForwardedTo(typeof(Resampling))]
